/** The dense search of the automaton, 64 states to a word. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.automaton.sweep;

import org.jspecify.annotations.NullMarked;
