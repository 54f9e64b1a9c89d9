/** The page that explains one verdict. Internal: not part of the public API. */
@NullMarked
package org.parikhsmt.explain.report;

import org.jspecify.annotations.NullMarked;
