/** Difference logic as a theory of the search. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.difference;

import org.jspecify.annotations.NullMarked;
