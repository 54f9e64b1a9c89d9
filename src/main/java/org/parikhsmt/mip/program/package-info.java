/**
 * Mixed-integer programs: how formulas become one, and what exact reasoning about its rows can find
 * without a relaxation. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.mip.program;

import org.jspecify.annotations.NullMarked;
