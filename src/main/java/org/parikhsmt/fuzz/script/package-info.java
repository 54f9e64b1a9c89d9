/**
 * Scripts as the fuzzer sees them: plain s-expressions. Nothing here shares code with the solver's
 * parser, so a fault in that parser cannot reach Z3. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.fuzz.script;

import org.jspecify.annotations.NullMarked;
