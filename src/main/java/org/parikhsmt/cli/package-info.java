/** Commands and flags. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.cli;

import org.jspecify.annotations.NullMarked;
