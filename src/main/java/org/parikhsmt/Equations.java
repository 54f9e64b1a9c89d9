package org.parikhsmt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The system {@code A x = b} over the non-negative integers, given as a matrix. Immutable. */
public final class Equations {
  private final List<IntTerm> variables;
  private final BoolTerm formula;

  private Equations(BigInteger[][] a, BigInteger[] b) {
    if (a.length == 0) {
      throw new IllegalArgumentException("A has no rows");
    }
    if (a.length != b.length) {
      throw new IllegalArgumentException(
          "A has " + a.length + " rows, but b has " + b.length + " entries");
    }
    Terms terms = new Terms();
    variables = IntStream.range(0, a[0].length).mapToObj(i -> terms.intVariable("x" + i)).toList();
    List<BoolTerm> constraints = new ArrayList<>();
    variables.forEach(x -> constraints.add(x.ge(0)));
    for (int row = 0; row < a.length; row++) {
      if (a[row].length != a[0].length) {
        throw new IllegalArgumentException(
            "row " + row + " of A has " + a[row].length + " entries, but row 0 has " + a[0].length);
      }
      List<IntTerm> summands = new ArrayList<>();
      for (int column = 0; column < a[row].length; column++) {
        if (a[row][column].signum() != 0) {
          summands.add(variables.get(column).times(a[row][column]));
        }
      }
      constraints.add(terms.sum(summands).eq(terms.number(b[row])));
    }
    formula = terms.and(constraints);
  }

  /**
   * Makes a system.
   *
   * @param a the rows of the matrix, at least one, all of one length
   * @param b one entry for each row
   * @return the system, which does not keep the arrays
   * @throws IllegalArgumentException if the shapes do not fit
   */
  public static Equations of(long[][] a, long[] b) {
    return of(Arrays.stream(a).map(Equations::widen).toArray(BigInteger[][]::new), widen(b));
  }

  /**
   * Makes a system with entries of any size.
   *
   * @param a the rows of the matrix, at least one, all of one length
   * @param b one entry for each row
   * @return the system, which does not keep the arrays
   * @throws IllegalArgumentException if the shapes do not fit
   */
  public static Equations of(BigInteger[][] a, BigInteger[] b) {
    return new Equations(a, b);
  }

  /**
   * Gives the vector x, for {@link Model#values}.
   *
   * @return one variable for each column, named {@code x0}, {@code x1} and so on
   */
  public List<IntTerm> variables() {
    return variables;
  }

  /**
   * Gives the system as a formula, to combine it with others.
   *
   * @return {@code x >= 0} and {@code A x = b}
   */
  public BoolTerm formula() {
    return formula;
  }

  /**
   * Looks for a solution with the default options.
   *
   * @return the answer
   */
  public Result solve() {
    return solve(SolverOptions.defaults());
  }

  /**
   * Looks for a solution.
   *
   * @param options the engine and the limits
   * @return the answer
   */
  public Result solve(SolverOptions options) {
    Solver solver = new Solver(formula.owner, options);
    solver.add(formula);
    return solver.check();
  }

  /**
   * Asks about all solutions.
   *
   * @return the set of them, over {@link #variables}
   */
  public Solutions solutions() {
    return Solutions.of(formula, variables);
  }

  private static BigInteger[] widen(long[] values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }
}
