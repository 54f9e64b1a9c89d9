/**
 * Conflict-driven clause learning over a list of theories. It knows no arithmetic. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.search;

import org.jspecify.annotations.NullMarked;
