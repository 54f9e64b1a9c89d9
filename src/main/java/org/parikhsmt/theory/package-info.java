/**
 * Linear integer arithmetic as a theory of the Boolean search. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.theory;

import org.jspecify.annotations.NullMarked;
