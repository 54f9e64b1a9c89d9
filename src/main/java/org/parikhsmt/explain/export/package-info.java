/** The formats of the export command. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.explain.export;

import org.jspecify.annotations.NullMarked;
