/**
 * Model-based projection: removes variables from a formula, in the part of it that one model lies
 * in. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.project;

import org.jspecify.annotations.NullMarked;
