/**
 * Objectives: the best solution, and the proof that there is no better. Internal: not part of the
 * public API.
 */
@NullMarked
package org.parikhsmt.optimise;

import org.jspecify.annotations.NullMarked;
