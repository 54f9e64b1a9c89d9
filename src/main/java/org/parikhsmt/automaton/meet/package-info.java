/** The sparse search of the automaton, from both ends. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.automaton.meet;

import org.jspecify.annotations.NullMarked;
