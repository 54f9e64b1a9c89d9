/**
 * Term-to-term passes, one a class, and the way back for a model. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.rewrite;

import org.jspecify.annotations.NullMarked;
