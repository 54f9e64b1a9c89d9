/**
 * Parikh as a backend of JavaSMT 5: see {@link org.parikhsmt.javasmt.ParikhSolverContext}. It needs
 * {@code org.sosy-lab:java-smt} on the class path, and no native library.
 */
@NullMarked
package org.parikhsmt.javasmt;

import org.jspecify.annotations.NullMarked;
