/**
 * The Parikh automaton as a Boolean program, for model checkers. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.explain.program;

import org.jspecify.annotations.NullMarked;
