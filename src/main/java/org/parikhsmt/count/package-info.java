/**
 * Counts, lists, samples and describes all solutions of a formula. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.count;

import org.jspecify.annotations.NullMarked;
