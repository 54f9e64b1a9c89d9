/** Reads linear models in the MPS and CPLEX LP formats. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.modelfile;

import org.jspecify.annotations.NullMarked;
