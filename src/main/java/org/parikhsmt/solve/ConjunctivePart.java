package org.parikhsmt.solve;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * What formulas say without a choice: their linear conjuncts, and for a clause that lists the
 * values of a sum, such as {@code y = x + 4 or y = x + 12}, the range and the residue of those
 * values. The integer core may refute that at once, where clause learning would try every
 * combination.
 */
final class ConjunctivePart {
  private ConjunctivePart() {}

  /** A conjunction that follows from the formulas. Each origin is the position of one. */
  static Conjunction of(List<Expr> formulas, Exprs exprs, Budget budget) {
    List<Expr> weaker = new ArrayList<>();
    for (Expr formula : formulas) {
      List<Expr> kept = new ArrayList<>();
      for (Fact fact : Fact.conjunctsOf(List.of(formula), budget)) {
        Expr conjunct = fact.term(exprs);
        conjunct = conjunct.op() == Op.OR ? hull(conjunct, exprs, budget) : conjunct;
        if (conjunct.isCore() && Conjunction.of(List.of(conjunct), budget).isPresent()) {
          kept.add(conjunct);
        }
      }
      weaker.add(exprs.apply(Op.AND, kept));
    }
    return Conjunction.of(weaker, budget).orElseThrow();
  }

  private static Expr hull(Expr clause, Exprs exprs, Budget budget) {
    Leaves leaves = new Leaves();
    LinearForm form = null;
    NavigableSet<BigInteger> values = new TreeSet<>();
    for (Expr option : clause.args()) {
      if (!Fact.of(option).isEquation()) {
        return exprs.bool(true);
      }
      Constraint equation =
          Constraint.zero(leaves.difference(option.arg(0), option.arg(1), budget), Origin.NONE)
              .normalised(budget);
      if (!equation.isEquation() || (form != null && !form.equals(equation.form()))) {
        return exprs.bool(true);
      }
      form = equation.form();
      values.add(requireNonNull(equation.lower()));
    }
    BigInteger least = values.first();
    BigInteger stride = ZERO;
    for (BigInteger value : values) {
      stride = Integers.gcd(stride, value.subtract(least), budget);
    }
    stride = stride.max(ONE);
    Expr sum = leaves.term(new Affine(requireNonNull(form), ZERO), exprs);
    return exprs.apply(
        Op.AND,
        exprs.apply(Op.GE, sum, exprs.number(least)),
        exprs.apply(Op.LE, sum, exprs.number(values.last())),
        exprs.apply(
            Op.EQ,
            exprs.apply(Op.MOD, sum, exprs.number(stride)),
            exprs.number(least.mod(stride))));
  }
}
