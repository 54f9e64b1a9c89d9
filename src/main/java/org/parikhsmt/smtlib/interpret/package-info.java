/** Runs commands and writes the replies. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.smtlib.interpret;

import org.jspecify.annotations.NullMarked;
