/**
 * The assertion stack, and the choice of the procedure that decides it. Internal: not part of the
 * public API.
 */
@NullMarked
package org.parikhsmt.solve;

import org.jspecify.annotations.NullMarked;
