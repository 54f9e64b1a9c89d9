/**
 * A script seen as the paper sees it: one system of equations with named columns. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.explain;

import org.jspecify.annotations.NullMarked;
