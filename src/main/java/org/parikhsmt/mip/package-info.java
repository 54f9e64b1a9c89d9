/**
 * Searches for the optimum of a mixed-integer program: floating point proposes, and exact
 * arithmetic confirms. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.mip;

import org.jspecify.annotations.NullMarked;
