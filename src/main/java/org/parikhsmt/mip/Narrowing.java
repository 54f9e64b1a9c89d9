package org.parikhsmt.mip;

import org.jspecify.annotations.Nullable;

/**
 * The bounds of a node beyond those of the root, newest first.
 *
 * @param end as {@link NodeBounds} numbers them
 */
record Narrowing(int end, long value, @Nullable Narrowing rest) {}
