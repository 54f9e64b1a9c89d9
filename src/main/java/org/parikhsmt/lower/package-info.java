/**
 * Turns terms as they were written into terms of the solver's core, for every front end, and lifts
 * models back. One reduction a class. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.lower;

import org.jspecify.annotations.NullMarked;
