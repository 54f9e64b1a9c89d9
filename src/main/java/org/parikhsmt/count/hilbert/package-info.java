/**
 * Hilbert bases and minimal solutions of linear equations. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.count.hilbert;

import org.jspecify.annotations.NullMarked;
