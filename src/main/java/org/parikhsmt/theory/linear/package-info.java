/** Linear integer arithmetic as a theory of the search. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.linear;

import org.jspecify.annotations.NullMarked;
