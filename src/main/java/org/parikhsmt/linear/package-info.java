/**
 * Linear systems, presolve, the standard form and the way back. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.linear;

import org.jspecify.annotations.NullMarked;
