/** Seeded generators of SMT-LIB scripts. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.fuzz.generate;

import org.jspecify.annotations.NullMarked;
