package org.parikhsmt.count.polytope;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.math.Range;

/**
 * A standard form that keeps the number of solutions: each solution of the conjunction is exactly
 * one solution of the equations plus one integer combination of the lines.
 *
 * @param equations over natural numbers
 * @param variables each variable of the conjunction as a function of the columns
 * @param lines directions, in those variables, that no constraint notices
 */
public record NaturalForm(
    EquationSystem equations, List<Affine> variables, List<BigInteger[]> lines) {

  /** The facts must be about the variables below {@code count}, and not contradictory. */
  public static NaturalForm of(Facts facts, int count, Budget budget) {
    return new FreeColumns(StandardForm.of(facts.system(count)), budget).eliminate();
  }

  /** The variables at a solution of the equations. */
  public BigInteger[] point(BigInteger[] columns) {
    return variables.stream().map(v -> v.valueAt(columns)).toArray(BigInteger[]::new);
  }

  /** How far the variables move when the columns move so far. */
  public BigInteger[] direction(BigInteger[] columns) {
    return variables.stream().map(v -> v.form().valueAt(columns)).toArray(BigInteger[]::new);
  }

  /** The equations and the bounds of their columns. */
  public Facts facts(Budget budget) {
    Facts facts = new Facts(budget);
    for (int c = 0; c < equations.columns(); c++) {
      facts.bound(c, new Range(BigInteger.ZERO, equations.upper(c)));
    }
    for (int j = 0; j < equations.rows().size(); j++) {
      facts.add(equations.rows().get(j), Range.point(equations.rightSide().get(j)));
    }
    return facts;
  }
}
