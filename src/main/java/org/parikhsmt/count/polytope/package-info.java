/**
 * The integer points of one conjunction: bounds, standard forms and reading orders. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.count.polytope;

import org.jspecify.annotations.NullMarked;
