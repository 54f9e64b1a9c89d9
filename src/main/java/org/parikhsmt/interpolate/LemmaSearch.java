package org.parikhsmt.interpolate;

import static org.parikhsmt.tuning.Parameter.GUESS_LEMMAS;
import static org.parikhsmt.tuning.Parameter.GUESS_STEPS;
import static org.parikhsmt.tuning.Parameter.LONG_CUBE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.project.CallProjector;
import org.parikhsmt.project.Projector;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Finds the interpolants of a {@link Chain} as clauses, in the manner of property-directed
 * reachability (Bradley 2011; Bayless, Val, Ball, Hoos and Hu 2013). Each part has a solver, which
 * also holds the lemmas of the cut before it. A model of the last part is projected to a cube over
 * the shared symbols, which the part before must refute, if need be after learning about the cut
 * before that. Each refuted cube is widened, and its negation is a lemma.
 *
 * <p>A lemma is kept only when a solver has proved it, so projections and guesses can cost time but
 * not soundness. The search can be interrupted anywhere, and goes on when it is run again.
 */
final class LemmaSearch {
  /**
   * A cube that the part before a cut has to refute.
   *
   * @param model one in which the cube holds
   * @param expiry the step at which a guess, and what it has led to, is dropped
   */
  private record Obligation(
      int cut, List<Expr> cube, Valuation model, boolean guess, long expiry) {}

  private final Workshop shop;
  private final Exprs exprs;
  private final Chain chain;
  private final Inequalities inequalities;
  private final FarkasSums sums;
  private final Conjectures conjectures;
  private final List<Premises> solvers = new ArrayList<>();
  private final List<Projector> projectors = new ArrayList<>();

  /** For each cut, the cubes that have been refuted. */
  private final List<List<List<Expr>>> refuted = new ArrayList<>();

  private final Deque<Obligation> open = new ArrayDeque<>();
  private long steps;

  /** How far an argument of a function is tied to a bound, and whether more would have mattered. */
  private int reach;

  private boolean reachMatters;

  LemmaSearch(Workshop shop, Chain chain, Inequalities inequalities) {
    this.shop = shop;
    this.chain = chain;
    this.inequalities = inequalities;
    exprs = shop.exprs;
    sums = new FarkasSums(inequalities, shop.budget);
    conjectures = new Conjectures(shop, inequalities);
    for (int k = 0; k < chain.parts.size(); k++) {
      int cut = k;
      solvers.add(new Premises(shop, chain.background));
      solvers.get(k).add(chain.parts.get(k));
      projectors.add(new Projector(exprs, symbol -> !chain.isShared(symbol, cut)));
      refuted.add(new ArrayList<>());
    }
    open.push(
        new Obligation(chain.cuts(), List.of(), new Valuation(Map.of()), false, Long.MAX_VALUE));
  }

  /**
   * For each cut, the cubes that its interpolant denies. Null if the parts have a model, or if the
   * projections lose what the refutation needs.
   */
  @Nullable List<List<List<Expr>>> run() {
    while (!open.isEmpty()) {
      Obligation goal = open.element();
      Premises solver = solvers.get(goal.cut);
      Premises.Finding finding = solver.check(goal.cube);
      Valuation model = finding.model();
      if (model == null) {
        learn(goal, finding.core(), solver);
      } else if (goal.cut > 0 && steps < goal.expiry) {
        open.push(
            new Obligation(goal.cut - 1, predecessor(goal, model), model, false, goal.expiry));
      } else if (goal.expiry < Long.MAX_VALUE) {
        dropGuess();
      } else if (!reachFurther()) {
        return null;
      }
      steps++;
    }
    return refuted.subList(0, chain.cuts());
  }

  private List<Expr> predecessor(Obligation goal, Valuation model) {
    List<Expr> formulas = new ArrayList<>(List.of(chain.parts.get(goal.cut)));
    formulas.addAll(goal.cube);
    int cut = goal.cut - 1;
    if (formulas.stream().noneMatch(CallProjector::isNeededFor)) {
      return inequalities.cube(projectors.get(cut).around(formulas, model, shop.budget), model);
    }
    CallProjector projector =
        new CallProjector(exprs, symbol -> !chain.isShared(symbol, cut), model, reach, shop.budget);
    List<Expr> literals = projector.around(formulas);
    reachMatters |= projector.fellShort();
    return inequalities.cube(literals, model);
  }

  private void learn(Obligation goal, List<Expr> core, Premises solver) {
    if (goal.cut == chain.cuts()) {
      open.clear();
      return;
    }
    // Sums over a minimal core have the fewest variables, but each literal costs a check.
    List<Expr> start = core.size() > shop.budget.tuned(LONG_CUBE) ? sums.widen(core, solver) : core;
    List<Expr> cube =
        sums.widen(ResidueClasses.widen(solver.minimal(start), solver, inequalities, shop), solver);
    List<Expr> guess =
        shop.budget.tuning().isOn(GUESS_LEMMAS)
            ? conjectures.after(cube, goal.cut, goal.model)
            : null;
    Expr lemma = exprs.not(exprs.apply(Op.AND, cube));

    open.pop();
    refuted.get(goal.cut).add(cube);
    solvers.get(goal.cut + 1).add(lemma);
    if (guess != null) {
      long patience = (goal.cut + 1L) * shop.budget.tuned(GUESS_STEPS) + steps / 4;
      open.push(
          new Obligation(
              goal.cut, guess, goal.model, true, Math.min(goal.expiry, steps + patience)));
    }
  }

  private void dropGuess() {
    boolean found = false;
    while (!found) {
      found = open.pop().guess;
    }
  }

  /** Starts again with finer projections, if there are any. The lemmas stay. */
  private boolean reachFurther() {
    if (!reachMatters || reach > Integer.MAX_VALUE / 2) {
      return false;
    }
    reachMatters = false;
    reach = 2 * reach + 1;
    while (open.size() > 1) {
      open.pop();
    }
    return true;
  }
}
