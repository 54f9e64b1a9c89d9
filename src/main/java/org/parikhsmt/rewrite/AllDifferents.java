package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.DISEQUALITY_DENSITY;
import static org.parikhsmt.tuning.Parameter.EXPANDED_DISTINCT;
import static org.parikhsmt.tuning.Parameter.SMALL_DOMAIN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.SearchStyle;

/**
 * For puzzles as people write them: takes {@code distinct} and disequalities out of the conjuncts,
 * for the theories to keep whole. Each term becomes a variable plus a number, pairs are gathered
 * into cliques, and the variables with few values are frozen, so that they keep their domains.
 *
 * <p>Terms with few values are taken if the disequalities are dense, and others only in a long
 * {@code distinct}. A conjunct of an assumption is replaced by a new guard.
 */
public final class AllDifferents implements Pass {
  /** Offsets stay this short, so that sums of a few fit a long. */
  private static final int OFFSET_BITS = 48;

  private final Workbench bench;
  private final Exprs exprs;
  private final BoundsInForce bounds;

  /** The variable that the theories know a term by, which may be the term itself. */
  private final Map<Expr, Expr> names = new HashMap<>();

  private boolean usesSmallDomains;
  private boolean missedBounds;

  public AllDifferents(Workbench bench) {
    this.bench = bench;
    exprs = bench.exprs;
    bounds = new BoundsInForce(bench.log);
  }

  /** Whether a goal had disequalities between terms whose ranges the facts did not show small. */
  public boolean missedBounds() {
    return missedBounds;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    bounds.add(goal.facts());
    List<List<Fact>> assumed = new ArrayList<>();
    double pairs = 0;
    for (Expr assumption : goal.assumptions()) {
      assumed.add(new ArrayList<>());
      if (assumption.contains(Trait.DISTINCT) || assumption.contains(Trait.NEGATION)) {
        Fact.of(assumption).split(new HashSet<>(), assumed.get(assumed.size() - 1), budget);
      }
      for (Fact conjunct : assumed.get(assumed.size() - 1)) {
        pairs += pairsIn(conjunct);
      }
    }
    for (Expr fact : goal.facts()) {
      pairs += pairsIn(Fact.of(fact));
    }
    return pairs == 0 || (pairs < 3 && !usesSmallDomains)
        ? goal
        : new Extraction(goal, assumed, budget).result();
  }

  /** How many pairs of integer terms the fact says differ, but for a comparison with a number. */
  private static double pairsIn(Fact fact) {
    Expr e = fact.formula();
    boolean differ = e.op() == (fact.truth() ? Op.DISTINCT : Op.EQ) && e.arg(0).isInt();
    boolean unary =
        differ
            && e.arity() == 2
            && e.arg(0).arity() + e.arg(1).arity() == 0
            && (e.arg(0).isNumber() || e.arg(1).isNumber());
    return differ && !unary ? e.arity() * (e.arity() - 1.0) / 2 : 0;
  }

  private final class Extraction {
    private final Goal goal;
    private final List<List<Fact>> assumed;
    private final Budget budget;
    private final TermRanges ranges;
    private final Leaves leaves = new Leaves();
    private final Cliques cliques;
    private final List<Expr> facts = new ArrayList<>();
    private final List<Expr> distincts = new ArrayList<>();
    private boolean dense;
    private boolean hasSums;

    Extraction(Goal goal, List<List<Fact>> assumed, Budget budget) {
      this.goal = goal;
      this.assumed = assumed;
      this.budget = budget;
      ranges = new TermRanges(bounds.get(budget), goal.facts(), budget);
      cliques = new Cliques(budget);
    }

    Goal result() {
      survey();
      for (Expr fact : goal.facts()) {
        if (!take(Fact.of(fact), () -> exprs.bool(true))) {
          facts.add(fact);
        }
      }
      for (List<Cliques.Member> clique : cliques.cover()) {
        add(
            clique.stream()
                .map(
                    m ->
                        leaves.term(
                            Affine.variable(m.variable()).plus(BigInteger.valueOf(m.offset())),
                            exprs))
                .toList(),
            exprs.bool(true));
      }
      List<Expr> assumptions = new ArrayList<>();
      for (int i = 0; i < assumed.size(); i++) {
        assumptions.add(guarded(goal.assumptions().get(i), assumed.get(i)));
      }
      return new Goal(facts, assumptions, goal.hints(), distincts);
    }

    /** Decides whether the goal is one for small domains, and if so keeps its variables whole. */
    private void survey() {
      List<Fact> all = new ArrayList<>();
      goal.facts().forEach(fact -> all.add(Fact.of(fact)));
      assumed.forEach(all::addAll);
      double pairs = 0;
      for (Fact fact : all) {
        if (pairsIn(fact) > 0 && areSmall(fact.formula().args())) {
          pairs += pairsIn(fact);
        } else {
          missedBounds |= pairsIn(fact) > 0;
        }
      }
      List<Expr> integers = new ArrayList<>();
      for (Expr e :
          Walk.subterms(
              pairs == 0
                  ? List.of()
                  : Stream.concat(goal.facts().stream(), goal.assumptions().stream()).toList())) {
        budget.spend(60);
        hasSums |= e.op() == Op.ADD && e.arity() > 2;
        if (e.op() == Op.VARIABLE && e.isInt()) {
          integers.add(e);
        }
      }
      dense =
          pairs > 0
              && (usesSmallDomains
                  || pairs >= bench.tuning.fraction(DISEQUALITY_DENSITY) * integers.size());
      if (dense && !usesSmallDomains) {
        usesSmallDomains = true;
        bench.log.onPop(() -> usesSmallDomains = false);
      }
      for (Expr variable : integers) {
        if (dense && bench.isOpen(variable) && areSmall(List.of(variable))) {
          name(variable);
        }
      }
    }

    private boolean areSmall(List<Expr> terms) {
      if (!bench.style.uses(SearchStyle.Technique.SMALL_DOMAINS)) {
        return false;
      }
      for (Expr term : terms) {
        Range range = ranges.of(term);
        if (!range.isBounded()
            || range.size().compareTo(BigInteger.valueOf(bench.tuning.get(SMALL_DOMAIN))) > 0) {
          return false;
        }
      }
      return true;
    }

    private Expr guarded(Expr assumption, List<Fact> conjuncts) {
      List<Expr> rest = new ArrayList<>();
      List<Expr> guard = new ArrayList<>();
      Supplier<Expr> guarding =
          () -> {
            if (guard.isEmpty()) {
              guard.add(bench.fresh("guard", Sort.BOOL));
              bench.freeze(guard.get(0));
            }
            return guard.get(0);
          };
      for (Fact conjunct : conjuncts) {
        if (!take(conjunct, guarding)) {
          rest.add(conjunct.term(exprs));
        }
      }
      rest.addAll(guard);
      return guard.isEmpty() ? assumption : exprs.apply(Op.AND, rest);
    }

    /** Whether the fact has gone to the theories. */
    private boolean take(Fact fact, Supplier<Expr> guard) {
      List<Expr> terms = fact.formula().args();
      if (pairsIn(fact) == 0
          || !((dense && areSmall(terms)) || terms.size() > bench.tuning.get(EXPANDED_DISTINCT))) {
        return false;
      }
      if (terms.size() > 2 || !dense) {
        add(terms, guard.get());
        return true;
      }
      int number = terms.get(0).isNumber() ? 0 : 1;
      Expr other = terms.get(1 - number);
      if (other.op() == Op.ABS
          && terms.get(number).isNumber()
          && terms.get(number).number().signum() > 0) {
        Affine inside = leaves.difference(other.arg(0), null, budget);
        BigInteger distance = terms.get(number).number();
        return takePair(inside.plus(distance), guard)
            && takePair(inside.plus(distance.negate()), guard);
      }
      return takePair(leaves.difference(terms.get(0), terms.get(1), budget), guard);
    }

    /** Takes {@code term != 0} if the term is the difference of two leaves plus a number. */
    private boolean takePair(Affine term, Supplier<Expr> guard) {
      LinearForm form = term.form();
      if (form.size() != 2
          || !form.coefficientAt(0).abs().equals(ONE)
          || form.coefficientAt(0).add(form.coefficientAt(1)).signum() != 0
          || term.constant().bitLength() > OFFSET_BITS) {
        return false;
      }
      BigInteger offset = term.constant().multiply(form.coefficientAt(1));
      if (guard.get().op() == Op.TRUE) {
        cliques.add(form.variableAt(0), form.variableAt(1), offset.longValue());
      } else {
        add(
            List.of(
                leaves.get(form.variableAt(0)),
                leaves.term(Affine.variable(form.variableAt(1)).plus(offset), exprs)),
            guard.get());
      }
      return true;
    }

    private void add(List<Expr> terms, Expr guard) {
      Set<Expr> members = new LinkedHashSet<>();
      Range hull = ranges.of(terms.get(0));
      for (Expr term : terms) {
        Affine sum = leaves.difference(term, null, budget);
        BigInteger offset = sum.constant().bitLength() <= OFFSET_BITS ? sum.constant() : ZERO;
        Expr variable = name(leaves.term(sum.plus(offset.negate()), exprs));
        members.add(
            offset.signum() == 0 ? variable : exprs.apply(Op.ADD, variable, exprs.number(offset)));
        hull = hull.hull(ranges.of(term));
      }
      int spare = hull.isBounded() ? hull.size().compareTo(BigInteger.valueOf(terms.size())) : 1;
      if (members.size() < terms.size() || spare < 0) {
        facts.add(exprs.not(guard));
        return;
      }
      List<Expr> list = List.copyOf(members);
      distincts.add(exprs.apply(Op.IMPLIES, guard, exprs.apply(Op.DISTINCT, list)));
      if (spare == 0 && hasSums) {
        // A permutation has a known sum, which other sums may contradict.
        Expr known =
            exprs.apply(
                Op.EQ,
                exprs.apply(Op.ADD, list),
                exprs.number(
                    hull.least().add(hull.greatest()).multiply(hull.size()).shiftRight(1)));
        facts.add(exprs.apply(Op.OR, exprs.not(guard), known));
      }
    }

    /** A variable of an earlier goal may have been replaced, so it needs a name like any term. */
    private Expr name(Expr term) {
      Expr name = names.get(term);
      if (name == null) {
        name = bench.isOpen(term) ? term : bench.fresh("term", Sort.INT);
        bench.freeze(name);
        bench.log.put(names, term, name);
        Range range = ranges.of(term);
        if (range.lower() != null) {
          facts.add(exprs.apply(Op.GE, name, exprs.number(range.lower())));
        }
        if (range.upper() != null) {
          facts.add(exprs.apply(Op.LE, name, exprs.number(range.upper())));
        }
        if (!name.equals(term)) {
          facts.add(exprs.apply(Op.EQ, name, term));
        }
      }
      return name;
    }
  }
}
