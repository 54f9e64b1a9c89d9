/**
 * Products and quotients of unknowns: their intervals, their linear forms, and a search over their
 * factors. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.product;

import org.jspecify.annotations.NullMarked;
