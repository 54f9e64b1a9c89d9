/**
 * Exact numbers with a 64-bit fast path, ranges, and small collections. Internal: not part of the
 * public API.
 */
@NullMarked
package org.parikhsmt.math;

import org.jspecify.annotations.NullMarked;
