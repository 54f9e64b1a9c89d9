/**
 * Decides one conjunction: shrinks it, prices the automaton, runs it, or splits. Internal: not part
 * of the public API.
 */
@NullMarked
package org.parikhsmt.integer;

import org.jspecify.annotations.NullMarked;
