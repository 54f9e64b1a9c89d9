/** Bit-vectors as gates in the clause search. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.word;

import org.jspecify.annotations.NullMarked;
