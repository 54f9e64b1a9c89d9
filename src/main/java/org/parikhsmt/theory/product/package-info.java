/** The refiner for products and quotients of unknowns. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.theory.product;

import org.jspecify.annotations.NullMarked;
