/**
 * The Java API of Parikh, an SMT solver for integer arithmetic.
 *
 * <ul>
 *   <li>{@link org.parikhsmt.Terms} makes variables and terms.
 *   <li>{@link org.parikhsmt.Expression} and {@link org.parikhsmt.Operation} reach every {@link
 *       org.parikhsmt.Sort} and operator.
 *   <li>{@link org.parikhsmt.Solver} decides formulas, and answers with a {@link
 *       org.parikhsmt.Result}.
 *   <li>{@link org.parikhsmt.Equations} solves {@code A x = b} from a matrix.
 *   <li>{@link org.parikhsmt.Solutions} counts, lists, samples and describes all solutions.
 *   <li>{@link org.parikhsmt.Script} runs SMT-LIB scripts.
 *   <li>{@link org.parikhsmt.SolverOptions} chooses the engine and sets the limits.
 * </ul>
 *
 * <p>No method takes or returns null. Nothing needs closing. Of the other packages, only {@code
 * org.parikhsmt.javasmt} is public.
 */
@NullMarked
package org.parikhsmt;

import org.jspecify.annotations.NullMarked;
