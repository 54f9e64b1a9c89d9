/**
 * The assertion stack, its independent parts, and the methods that compete for each. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.solve;

import org.jspecify.annotations.NullMarked;
