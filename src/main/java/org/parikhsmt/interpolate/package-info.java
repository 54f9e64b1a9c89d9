/** Craig interpolants for sequences and trees of formulas. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.interpolate;

import org.jspecify.annotations.NullMarked;
