/** Integer kernels, basis reduction and enumeration. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.lattice;

import org.jspecify.annotations.NullMarked;
