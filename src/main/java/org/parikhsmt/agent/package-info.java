/** The Java agent that puts Parikh in the place of one of JavaSMT's solvers. */
@NullMarked
package org.parikhsmt.agent;

import org.jspecify.annotations.NullMarked;
