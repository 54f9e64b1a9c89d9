/**
 * Schedules within a problem: a bound from each machine, and a search for short ones. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.optimise.shop;

import org.jspecify.annotations.NullMarked;
