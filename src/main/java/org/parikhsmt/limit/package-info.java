/**
 * Limits on time, memory and work, and the counters that a check reports. Internal: not part of the
 * public API.
 */
@NullMarked
package org.parikhsmt.limit;

import org.jspecify.annotations.NullMarked;
