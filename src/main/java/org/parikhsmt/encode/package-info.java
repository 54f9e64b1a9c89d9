/**
 * Turns rewritten terms into clauses, thresholds and atoms. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.encode;

import org.jspecify.annotations.NullMarked;
