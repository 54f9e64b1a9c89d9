/** The exact linear relaxation. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.simplex;

import org.jspecify.annotations.NullMarked;
