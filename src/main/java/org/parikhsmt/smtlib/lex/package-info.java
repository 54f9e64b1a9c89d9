/**
 * Cuts bytes into commands and tokens, and knows their positions. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.smtlib.lex;

import org.jspecify.annotations.NullMarked;
