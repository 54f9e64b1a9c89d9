/** Arrays: a refiner that brings them down to functions. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.array;

import org.jspecify.annotations.NullMarked;
