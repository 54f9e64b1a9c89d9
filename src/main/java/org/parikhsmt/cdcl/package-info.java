/**
 * Boolean search by conflict-driven clause learning, and its interface to a theory. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.cdcl;

import org.jspecify.annotations.NullMarked;
