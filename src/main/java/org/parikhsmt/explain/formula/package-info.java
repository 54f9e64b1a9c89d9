/**
 * The first-order formula that defines the solution graphs of a system. Internal: not part of the
 * public API.
 */
@NullMarked
package org.parikhsmt.explain.formula;

import org.jspecify.annotations.NullMarked;
