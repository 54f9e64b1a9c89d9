/**
 * The table of tuning constants, and the switch for the solver's checks on itself. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.tuning;

import org.jspecify.annotations.NullMarked;
