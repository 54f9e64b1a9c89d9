/**
 * The Parikh automaton and the searches that decide whether it accepts a word. Internal: not part
 * of the public API.
 */
@NullMarked
package org.parikhsmt.automaton;

import org.jspecify.annotations.NullMarked;
