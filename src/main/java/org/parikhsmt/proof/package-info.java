/** Finds proofs, by a search of its own that can justify every step. */
@NullMarked
package org.parikhsmt.proof;

import org.jspecify.annotations.NullMarked;
