/**
 * The Parikh automaton, and what its priced searches share. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.automaton;

import org.jspecify.annotations.NullMarked;
