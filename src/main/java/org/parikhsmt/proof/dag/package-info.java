/** A proof in the format RESOLUTE: its terms, its steps, and its printer. */
@NullMarked
package org.parikhsmt.proof.dag;

import org.jspecify.annotations.NullMarked;
