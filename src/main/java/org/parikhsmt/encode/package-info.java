/**
 * Turns terms into clauses, thresholds and arithmetic atoms, simplifying on the way. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.encode;

import org.jspecify.annotations.NullMarked;
