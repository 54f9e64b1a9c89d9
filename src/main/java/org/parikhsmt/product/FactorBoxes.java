package org.parikhsmt.product;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.Powers;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Confines just enough unknowns to give every product a bounded factor. An integer stays near zero,
 * or near the bound that it has. A real stays on a grid, which grows finer with the box.
 */
public final class FactorBoxes {
  /** The steps in a unit of each grid. The last serves for all later boxes. */
  private static final int[] GRIDS = {1, 2, 6, 60, 600};

  private final List<Expr> formulas;
  private final FactorRanges ranges;
  private final Exprs exprs;
  private final Budget budget;
  private final Set<Expr> confined = new LinkedHashSet<>();

  public FactorBoxes(List<Expr> formulas, FactorRanges ranges, Exprs exprs, Budget budget) {
    this.formulas = formulas;
    this.ranges = ranges;
    this.exprs = exprs;
    this.budget = budget;
    List<List<Set<Expr>>> choices = new ArrayList<>();
    Map<Expr, Integer> uses = new HashMap<>();
    for (Expr e : Walk.subterms(formulas, e -> e.contains(Trait.NON_LINEAR))) {
      if (e.op() == Op.MUL) {
        List<Set<Expr>> sides = List.of(unbounded(e.arg(0)), unbounded(e.arg(1)));
        if (!sides.contains(Set.of())) {
          choices.add(sides);
          sides.forEach(side -> side.forEach(leaf -> uses.merge(leaf, 1, Integer::sum)));
        }
      } else if (NamedQuotient.isByUnknown(e)) {
        confined.addAll(unbounded(e.arg(1)));
      } else if (Powers.isPower(e)) {
        e.args().forEach(arg -> confined.addAll(unbounded(arg)));
      }
    }
    for (List<Set<Expr>> sides : choices) {
      confined.addAll(sides.get(price(sides.get(0), uses) <= price(sides.get(1), uses) ? 0 : 1));
    }
  }

  /** An unknown that serves many products is cheap. */
  private double price(Set<Expr> side, Map<Expr, Integer> uses) {
    return side.stream()
        .filter(leaf -> !confined.contains(leaf))
        .mapToDouble(leaf -> (leaf.isReal() ? 2.0 : 1.0) / uses.getOrDefault(leaf, 1))
        .sum();
  }

  /** The unknowns that keep a factor from having bounds. */
  private Set<Expr> unbounded(Expr factor) {
    Set<Expr> leaves = new LinkedHashSet<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(factor));
    for (Expr e = open.poll(); e != null; e = open.poll()) {
      budget.spend(100);
      if (e.isBool() || e.isConstant() || ranges.of(e).isBounded() || !seen.add(e)) {
        continue;
      }
      boolean arithmetic =
          e.op() == Op.EXTENSION
              ? e.builtin() == RealOp.TO_REAL
              : e.arity() > 0 && e.possibleFunction() == null;
      if (arithmetic) {
        open.addAll(e.args());
      } else {
        leaves.add(e);
      }
    }
    return leaves;
  }

  /** Whether every product has a bounded factor as it is. */
  public boolean isEmpty() {
    return confined.isEmpty();
  }

  /** The boxes have radius 1, 2, 4, 16, 256 and so on. */
  private static BigInteger radius(int box) {
    return BigInteger.ONE.shiftLeft(box == 0 ? 0 : 1 << (box - 1));
  }

  /** The formulas, each in its place, and then one that says that the unknowns are in a box. */
  public List<Expr> within(int box) {
    BigInteger steps = BigInteger.valueOf(GRIDS[Math.min(box, GRIDS.length - 1)]);
    Map<Expr, Expr> onGrid = new HashMap<>();
    List<Expr> facts = new ArrayList<>(List.of(integersWithin(box)));
    for (Expr leaf : confined) {
      if (leaf.isReal()) {
        Expr count = exprs.variable("steps", Sort.INT);
        Expr point = RealOp.quotient(count, steps, exprs);
        onGrid.put(leaf, point);
        facts.add(
            exprs.apply(Op.EQ, exprs.rebuild(leaf, arg -> exprs.substitute(arg, onGrid)), point));
        facts.add(around(count, ZERO, radius(box).multiply(steps)));
      }
    }
    Lowering lowering = new Lowering(exprs);
    List<Expr> all = new ArrayList<>();
    for (Expr formula : formulas) {
      all.add(onGrid.isEmpty() ? formula : lowering.sameSort(exprs.substitute(formula, onGrid)));
    }
    all.add(lowering.sameSort(exprs.apply(Op.AND, facts)));
    return all;
  }

  public boolean hasReals() {
    return confined.stream().anyMatch(Expr::isReal);
  }

  /** The formula that the integers among the unknowns are in a box. */
  public Expr integersWithin(int box) {
    List<Expr> facts = new ArrayList<>();
    for (Expr leaf : confined) {
      Range range = ranges.of(leaf);
      if (leaf.isInt()) {
        facts.add(around(leaf, range.nearest(ZERO), radius(box)));
      }
    }
    return exprs.apply(Op.AND, facts);
  }

  private Expr around(Expr term, BigInteger centre, BigInteger radius) {
    return exprs.apply(
        Op.AND,
        exprs.apply(Op.LE, exprs.number(centre.subtract(radius)), term),
        exprs.apply(Op.LE, term, exprs.number(centre.add(radius))));
  }
}
