/**
 * Random sequences of JavaSMT calls, made on Parikh and on Z3 side by side. Internal: not part of
 * the public API.
 */
@NullMarked
package org.parikhsmt.fuzz.calls;

import org.jspecify.annotations.NullMarked;
