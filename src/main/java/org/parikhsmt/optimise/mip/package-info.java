/**
 * Branch and cut for bounded programs: floating point proposes, and integers confirm. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.optimise.mip;

import org.jspecify.annotations.NullMarked;
