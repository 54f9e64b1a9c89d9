/**
 * The automaton that reads the binary digits of all variables, one path a solution. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.count.digits;

import org.jspecify.annotations.NullMarked;
