package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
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

  /** The conjuncts of some formulas at all depths, each once. */
  public static List<Fact> conjunctsOf(List<Expr> formulas, Budget budget) {
    List<Fact> facts = new ArrayList<>();
    Set<Fact> seen = new HashSet<>();
    for (Expr formula : formulas) {
      of(formula).split(seen, facts, budget);
    }
    return facts;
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

  /** Passes this fact to the case for its shape. */
  public <T> T read(FactCases<T> cases) {
    Expr e = formula;
    return switch (e.op()) {
      case TRUE, FALSE -> cases.constant(truth == (e.op() == Op.TRUE));
      case VARIABLE, APPLY -> cases.input(this);
      case NOT -> stripped().read(cases);
      case AND, OR, IMPLIES ->
          truth == (e.op() == Op.AND) ? cases.all(members()) : cases.any(members());
      case ITE -> cases.choice(of(e.arg(0)), part(1, truth), part(2, truth));
      case LE, GT -> ordered(e.arg(0), e.arg(1), truth == (e.op() == Op.LE), cases);
      case GE, LT -> ordered(e.arg(1), e.arg(0), truth == (e.op() == Op.GE), cases);
      case EQ, XOR, DISTINCT -> {
        boolean equal = truth == (e.op() == Op.EQ);
        if (e.arity() > 2) {
          yield cases.distinct(this);
        }
        yield e.arg(0).isBool()
            ? cases.either(of(e.arg(0)), part(1, !equal))
            : cases.equality(e.arg(0), e.arg(1), equal);
      }
      case NUMBER, ADD, SUB, NEG, MUL, DIV, MOD, ABS, FUNCTION, CONSTANT, EXTENSION ->
          throw e.op().unexpected();
    };
  }

  private static <T> T ordered(Expr left, Expr right, boolean atMost, FactCases<T> cases) {
    return atMost ? cases.order(left, right, false) : cases.order(right, left, true);
  }

  private Fact part(int index, boolean holds) {
    return new Fact(formula.arg(index), holds).stripped();
  }

  /** Of a conjunction, disjunction or implication. */
  private List<Fact> members() {
    List<Fact> parts = new ArrayList<>(formula.arity());
    for (int i = 0; i < formula.arity(); i++) {
      parts.add(part(i, truth != (i == 0 && formula.op() == Op.IMPLIES)));
    }
    return parts;
  }

  /** The facts of which this one is the conjunction; none if it is no conjunction. */
  public List<Fact> conjuncts() {
    boolean implication = formula.op() == Op.IMPLIES && !truth;
    return implication || formula.op() == (truth ? Op.AND : Op.OR) ? members() : List.of();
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
