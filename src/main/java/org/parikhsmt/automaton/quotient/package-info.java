/** The search of the automaton modulo a basis. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.automaton.quotient;

import org.jspecify.annotations.NullMarked;
