package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.SUBSTITUTION_FILL;

import java.math.BigInteger;

/** The presolve step that solves a row for a variable with coefficient 1 or -1. */
final class Substitution {

  private Substitution() {}

  static void solveEquations(Workspace space, boolean eager) {
    for (int index = 0; index < space.rowCount() && !space.isRefuted(); index++) {
      Constraint row = space.row(index);
      if (row == null) {
        continue;
      }
      LinearForm form = row.form();
      int best = -1;
      long bestCost = Long.MAX_VALUE;
      for (int i = 0; i < form.size(); i++) {
        int v = form.variableAt(i);
        boolean free = space.bound(v, false) == null && space.bound(v, true) == null;
        boolean allowed = free || (row.isEquation() && (eager || form.size() == 2));
        if (!allowed || !form.coefficientAt(i).abs().equals(ONE)) {
          continue;
        }
        long others = space.rowsOf(v).length - 1L;
        long fill = others * (form.size() - 2);
        long cost = 2 * others + (free ? 0 : 3);
        if ((row.isEquation() ? fill <= space.budget.tuned(SUBSTITUTION_FILL) : others == 0)
            && cost < bestCost) {
          best = v;
          bestCost = cost;
        }
      }
      if (best >= 0 && row.isEquation()) {
        substitute(space, index, row, best);
      } else if (best >= 0) {
        ColumnReductions.removeWithRows(space, best, index);
      }
    }
  }

  private static void substitute(Workspace space, int index, Constraint equation, int variable) {
    BigInteger sign = equation.form().coefficientOf(variable);
    // Zero at every solution, and with coefficient 1 on the variable.
    Affine zero =
        new Affine(equation.form(), requireNonNull(equation.lower()).negate()).times(sign);
    Origin solved = Origin.NONE.plus(sign, equation.origin());
    space.removeRow(index);
    for (int other : space.rowsOf(variable)) {
      Constraint row = requireNonNull(space.row(other));
      BigInteger factor = row.form().coefficientOf(variable);
      Affine term = new Affine(row.form(), ZERO).plus(factor.negate(), zero);
      space.replace(other, row.on(term, row.origin().minus(factor, solved)));
    }
    Affine value = Affine.variable(variable).minus(zero);
    Constraint range = space.range(variable);
    space.add(range.on(value, range.origin().minus(ONE, solved)));
    space.remove(variable, point -> point[variable] = value.valueAt(point));
  }
}
