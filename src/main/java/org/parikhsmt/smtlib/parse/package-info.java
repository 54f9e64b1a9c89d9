/** Turns commands into sorted terms, through the grammar. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.smtlib.parse;

import org.jspecify.annotations.NullMarked;
