/**
 * The problem that every front end hands over, with its terms as they were written, and the checks
 * of it. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.problem;

import org.jspecify.annotations.NullMarked;
