/**
 * Differential fuzzing against Z3: generators, the oracle, the checks and the shrinker. Internal:
 * not part of the public API.
 */
@NullMarked
package org.parikhsmt.fuzz;

import org.jspecify.annotations.NullMarked;
