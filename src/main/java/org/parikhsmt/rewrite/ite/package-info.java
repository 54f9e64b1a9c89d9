/**
 * The pass that takes integer {@code ite} terms apart, and leaves only Boolean structure over
 * atoms. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.rewrite.ite;

import org.jspecify.annotations.NullMarked;
