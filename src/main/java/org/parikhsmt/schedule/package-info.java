/**
 * Shares the work of one check among the methods that compete to settle it. Internal: not part of
 * the public API.
 */
@NullMarked
package org.parikhsmt.schedule;

import org.jspecify.annotations.NullMarked;
