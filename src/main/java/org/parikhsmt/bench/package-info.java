/**
 * Runs Parikh and other solvers side by side on a folder of files. Internal: not part of the public
 * API.
 */
@NullMarked
package org.parikhsmt.bench;

import org.jspecify.annotations.NullMarked;
