/**
 * Terms as they were written, hash-consed: sorts, operators and values; construction, traversal,
 * evaluation and printing. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.term;

import org.jspecify.annotations.NullMarked;
