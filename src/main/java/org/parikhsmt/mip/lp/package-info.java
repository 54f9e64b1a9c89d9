/**
 * Linear programs: a sparse dual simplex in floating point, which proposes a basis, and the exact
 * arithmetic that confirms or repairs it. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.mip.lp;

import org.jspecify.annotations.NullMarked;
