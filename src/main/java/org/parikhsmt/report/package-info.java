/**
 * What a check has found, and how it is getting on, for people and for scripts. Internal: not part
 * of the public API.
 */
@NullMarked
package org.parikhsmt.report;

import org.jspecify.annotations.NullMarked;
