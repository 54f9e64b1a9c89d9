package org.parikhsmt.modelfile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.modelfile.LinearModel.Bounded;
import org.parikhsmt.modelfile.LinearModel.Column;
import org.parikhsmt.modelfile.LinearModel.Row;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;

/**
 * A {@link LinearModel} as assertions and an objective. Each row and each bound is an assertion
 * with a name.
 */
public final class ModelProblem {
  public final Exprs exprs = new Exprs();
  public final ProblemStack stack = new ProblemStack(exprs);

  private final Map<Column, Expr> variables = new LinkedHashMap<>();

  public ModelProblem(LinearModel model) {
    for (Column column : model.columns.values()) {
      Expr variable = exprs.variable(column.name, column.integer ? Sort.INT : Sort.REAL);
      variables.put(column, variable);
      for (boolean upper : new boolean[] {false, true}) {
        BigDecimal bound = upper ? column.upper : column.lower;
        if (bound != null) {
          Expr within = exprs.apply(upper ? Op.LE : Op.GE, variable, number(bound));
          boolean orZero = column.semiContinuous && bound.signum() == (upper ? -1 : 1);
          add(
              "bound "
                  + column.name
                  + (upper ? " <= " : " >= ")
                  + bound.stripTrailingZeros().toPlainString(),
              column,
              orZero
                  ? exprs.apply(Op.OR, within, exprs.apply(Op.EQ, variable, exprs.number(0)))
                  : within);
        }
      }
    }
    for (Row row : model.rows) {
      add("row " + row.name, row, between(row, sum(row)));
    }
    stack.objectives().add(model.objective.name, sum(model.objective), model.maximise);
  }

  /** In the order of the file. */
  public List<Expr> variables() {
    return List.copyOf(variables.values());
  }

  private void add(String name, Bounded source, Expr formula) {
    stack.add(formula, name, source.line, false);
  }

  private Expr between(Row row, Expr sum) {
    if (row.lower != null && row.upper != null && row.lower.compareTo(row.upper) == 0) {
      return exprs.apply(Op.EQ, sum, number(row.lower));
    }
    return exprs.apply(
        Op.AND,
        row.lower == null ? exprs.bool(true) : exprs.apply(Op.GE, sum, number(row.lower)),
        row.upper == null ? exprs.bool(true) : exprs.apply(Op.LE, sum, number(row.upper)));
  }

  private Expr sum(Row row) {
    List<Expr> terms = new ArrayList<>();
    row.terms.forEach(
        (column, factor) -> {
          Expr variable = requireNonNull(variables.get(column));
          if (factor.signum() != 0) {
            terms.add(
                factor.compareTo(BigDecimal.ONE) == 0
                    ? variable
                    : exprs.apply(Op.MUL, number(factor), variable));
          }
        });
    if (terms.isEmpty() || row.constant.signum() != 0) {
      terms.add(number(row.constant));
    }
    return exprs.apply(Op.ADD, terms);
  }

  private Expr number(BigDecimal decimal) {
    Rational value = Rational.of(decimal);
    return exprs.constant(value.isWhole() ? Sort.INT : Sort.REAL, value);
  }
}
