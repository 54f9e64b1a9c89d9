/** Uninterpreted functions, by congruence closure. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.function;

import org.jspecify.annotations.NullMarked;
