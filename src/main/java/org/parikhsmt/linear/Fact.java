package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/** A formula and the truth value that an assertion gives it. */
public record Fact(Expr formula, boolean truth) {

  /** The fact that a formula holds, without a negation on top. */
  public static Fact of(Expr formula) {
    return new Fact(formula, true).stripped();
  }

  /** Appends the conjuncts at all depths, in their order, but for those seen before. */
  public void split(Set<Fact> seen, List<Fact> facts, Budget budget) {
    Deque<Fact> open = new ArrayDeque<>(4);
    for (Fact fact = this; fact != null; fact = open.poll()) {
      budget.spend(100);
      if (!seen.add(fact)) {
        continue;
      }
      List<Fact> parts = fact.conjuncts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        open.push(parts.get(i));
      }
      if (parts.isEmpty()) {
        facts.add(fact);
      }
    }
  }

  public Expr term(Exprs exprs) {
    return truth ? formula : exprs.not(formula);
  }

  public Fact negated() {
    return new Fact(formula, !truth);
  }

  /** The same fact without a negation on top. */
  private Fact stripped() {
    return formula.op() == Op.NOT ? new Fact(formula.arg(0), !truth) : this;
  }

  /** The facts of which this one is the conjunction; none if it is no conjunction. */
  public List<Fact> conjuncts() {
    boolean implication = formula.op() == Op.IMPLIES && !truth;
    if (!implication && formula.op() != (truth ? Op.AND : Op.OR)) {
      return List.of();
    }
    List<Fact> parts = new ArrayList<>();
    for (int i = 0; i < formula.arity(); i++) {
      parts.add(new Fact(formula.arg(i), implication ? i == 0 : truth).stripped());
    }
    return parts;
  }

  /** Whether it says that two integers are equal. */
  public boolean isEquation() {
    return truth && formula.op() == Op.EQ && comparesIntegers();
  }

  /** Whether it orders two integers. */
  public boolean isInequality() {
    Op op = formula.op();
    return (op == Op.LE || op == Op.LT || op == Op.GE || op == Op.GT) && comparesIntegers();
  }

  private boolean comparesIntegers() {
    return formula.arg(0).isInt() && formula.arg(1).isInt();
  }

  /** For an inequality or equation: the term that it makes at most zero, from left minus right. */
  public Affine excess(Affine difference) {
    Op op = formula.op();
    Affine term =
        (op == Op.GE || op == Op.GT) == truth ? difference.times(ONE.negate()) : difference;
    return (op == Op.LT || op == Op.GT) == truth ? term.plus(ONE) : term;
  }

  // Written out because the generated methods are slow in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fact that && formula.equals(that.formula) && truth == that.truth;
  }

  @Override
  public int hashCode() {
    return 2 * formula.hashCode() + (truth ? 1 : 0);
  }
}
