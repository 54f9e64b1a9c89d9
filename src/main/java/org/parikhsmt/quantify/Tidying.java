package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.TIDYING_WORK;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Makes the result of an elimination short, and fit for people to read. */
final class Tidying {
  private static final Map<Op, Op> OPPOSITES =
      Map.of(Op.LE, Op.GT, Op.LT, Op.GE, Op.GE, Op.LT, Op.GT, Op.LE);

  private final Workshop shop;
  private final Exprs exprs;
  private final List<List<Expr>> cases = new ArrayList<>();

  /** Holds the negation of the formula, so that it refutes what lies inside. */
  private final Prover outside;

  private Tidying(Workshop shop, Expr formula) {
    this.shop = shop;
    exprs = shop.exprs;
    outside = new Prover(exprs);
    outside.add(exprs.not(formula), false);
    for (Fact denied : shop.conjuncts(exprs.not(formula))) {
      List<Expr> literals = new ArrayList<>();
      for (Fact literal : shop.conjuncts(denied.negated().term(exprs))) {
        literals.addAll(halves(literal));
      }
      cases.add(literals);
    }
  }

  /**
   * An equal disjunction of conjunctions, for one in {@link NormalForm}. Each case is widened as
   * far as it stays inside the formula, and then the cases that the others cover are dropped. Every
   * step keeps the meaning, so it may stop when its work runs out.
   */
  static Expr cases(Workshop shop, Expr formula) {
    Tidying tidying = new Tidying(shop, formula);
    shop.budget.attempt(1_000L * shop.budget.tuned(TIDYING_WORK), tidying::run);
    return shop.exprs.apply(Op.OR, tidying.cases.stream().map(tidying::joined).toList());
  }

  /** An equation between variables as two bounds, either of which may turn out not to be needed. */
  private List<Expr> halves(Fact literal) {
    Expr e = literal.formula();
    if (!literal.isEquation() || e.arg(0).op() == Op.MOD) {
      return List.of(literal.term(exprs));
    }
    Expr below = exprs.apply(Op.LE, e.arg(0), exprs.number(e.arg(1).number().subtract(ONE)));
    return List.of(exprs.apply(Op.LE, e.args()), exprs.not(below));
  }

  private Expr joined(List<Expr> literals) {
    Set<Expr> rest = new LinkedHashSet<>(literals);
    List<Expr> conjuncts = new ArrayList<>();
    for (Expr literal : literals) {
      Expr equation =
          literal.op() == Op.LE && Fact.of(literal).isInequality()
              ? exprs.apply(Op.EQ, literal.args())
              : null;
      if (equation != null
          && rest.containsAll(halves(Fact.of(equation)))
          && equation.arg(0).op() != Op.MOD) {
        halves(Fact.of(equation)).forEach(rest::remove);
        conjuncts.add(equation);
      }
    }
    conjuncts.addAll(rest);
    return exprs.apply(Op.AND, conjuncts);
  }

  private boolean run() {
    Set<Expr> pool = new LinkedHashSet<>();
    cases.forEach(pool::addAll);
    for (int i = 0; i < cases.size(); i++) {
      widen(i, pool);
    }
    for (int i = cases.size() - 1; i >= 0; i--) {
      Prover others = new Prover(exprs);
      for (int k = 0; k < cases.size(); k++) {
        others.add(k == i ? exprs.bool(true) : exprs.not(exprs.apply(Op.AND, cases.get(k))), false);
      }
      if (shop.check(others, cases.get(i)) instanceof Verdict.Unsat) {
        cases.remove(i);
      }
    }
    return true;
  }

  /** Drops each literal, or else moves a bound out to the furthest that some case has. */
  private void widen(int index, Set<Expr> pool) {
    for (Expr literal : cases.get(index)) {
      List<Expr> weaker = new ArrayList<>(List.of(exprs.bool(true)));
      pool.stream()
          .filter(other -> slack(literal, other).signum() > 0)
          .sorted(Comparator.comparing(other -> slack(literal, other).negate()))
          .forEach(weaker::add);
      for (Expr replacement : weaker) {
        List<Expr> wider = new ArrayList<>(cases.get(index));
        wider.replaceAll(own -> own.equals(literal) ? replacement : own);
        if (shop.check(outside, wider) instanceof Verdict.Unsat) {
          cases.set(index, wider);
          break;
        }
      }
    }
  }

  /** How much further out the second bound is; zero unless both bound one sum on one side. */
  private static BigInteger slack(Expr bound, Expr other) {
    Fact a = Fact.of(bound);
    Fact b = Fact.of(other);
    if (!a.isInequality()
        || !b.isInequality()
        || a.truth() != b.truth()
        || !a.formula().arg(0).equals(b.formula().arg(0))) {
      return ZERO;
    }
    BigInteger gap = b.formula().arg(1).number().subtract(a.formula().arg(1).number());
    return a.truth() ? gap : gap.negate();
  }

  /** The formula with its negations moved in to the atoms, and none on a bound. */
  static Expr presented(Workshop shop, Expr formula) {
    Exprs exprs = shop.exprs;
    Map<Fact, Expr> images = new HashMap<>();
    for (Expr e : Walk.subterms(List.of(formula))) {
      for (Fact fact :
          e.isBool() ? List.of(new Fact(e, true), new Fact(e, false)) : List.<Fact>of()) {
        Expr image = fact.term(exprs);
        if (e.op() == Op.NOT) {
          image = requireNonNull(images.get(new Fact(e.arg(0), !fact.truth())));
        } else if (e.op() == Op.AND || e.op() == Op.OR) {
          image =
              exprs.apply(
                  (e.op() == Op.AND) == fact.truth() ? Op.AND : Op.OR,
                  e.args().stream()
                      .map(arg -> requireNonNull(images.get(new Fact(arg, fact.truth()))))
                      .toList());
        } else if (fact.isInequality() && !fact.truth()) {
          image = exprs.apply(Op.GE, e.arg(0), exprs.number(e.arg(1).number().add(ONE)));
        } else if (OPPOSITES.containsKey(e.op()) && !fact.truth()) {
          image = exprs.apply(requireNonNull(OPPOSITES.get(e.op())), e.args());
        }
        images.put(fact, image);
      }
    }
    return requireNonNull(images.get(new Fact(formula, true)));
  }
}
