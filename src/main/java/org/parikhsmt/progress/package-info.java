/** The live progress line of long commands. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.progress;

import org.jspecify.annotations.NullMarked;
