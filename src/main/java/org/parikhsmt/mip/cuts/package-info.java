/**
 * Cutting planes. Floating point finds and ranks them; each one that is kept is then derived in
 * integers. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.mip.cuts;

import org.jspecify.annotations.NullMarked;
