package org.parikhsmt.integer;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.BRANCHING_VARIABLES;
import static org.parikhsmt.tuning.Parameter.COORDINATE_NODES;
import static org.parikhsmt.tuning.Parameter.QUOTIENT_ROWS;
import static org.parikhsmt.tuning.Parameter.QUOTIENT_WORK;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Simplex;

/**
 * The tactic that keeps the system's own coordinates: the relaxation, the unit cube test, the
 * quotient automaton over the basis, and branching.
 */
final class CoordinateSearch {

  private enum Stage {
    RELAXATION,
    CUBE,
    BRANCHING
  }

  private final LinearSystem system;
  private final Query query;
  private final Relaxation relaxation;
  private final BranchAndBound branching;
  private Stage stage = Stage.RELAXATION;

  private CoordinateSearch(LinearSystem system, Query query) {
    this.system = system;
    this.query = query;
    relaxation = new Relaxation(system, query.budget());
    branching = new BranchAndBound(relaxation, "branching", query);
  }

  static void enter(LinearSystem system, Query query, Race<Feasibility> race) {
    CoordinateSearch search = new CoordinateSearch(system, query);
    Share share = IntegerCore.unitShare(query);
    // After its first nodes, branching gets the less the quicker lattice reduction is.
    double size = (double) system.variables() / query.budget().tuned(BRANCHING_VARIABLES);
    race.enter(
        share,
        () -> {
          search.resume().offerTo(race);
          race.enter(
              share.followedBy(Math.min(1, size * size)),
              () -> search.branching.resume(Long.MAX_VALUE).offerTo(race));
        });
  }

  private Feasibility resume() {
    if (stage == Stage.RELAXATION) {
      if (!relaxation.solve()) {
        return new Feasibility.Infeasible(relaxation.conflictOrigin(), "simplex");
      }
      if (relaxation.lastFractional() < 0) {
        return new Feasibility.Feasible(relaxation.rounded(), "simplex");
      }
      Feasibility decision = quotient(relaxation);
      if (decision != null) {
        return decision;
      }
      stage = Stage.CUBE;
    }
    if (stage == Stage.CUBE) {
      if (relaxation.solve(i -> shrunk(system.constraints().get(i)))) {
        return new Feasibility.Feasible(relaxation.rounded(), "cube-test");
      }
      stage = Stage.BRANCHING;
    }
    return branching.resume(query.budget().tuned(COORDINATE_NODES));
  }

  /**
   * Moves each side inwards by as much as rounding can add to the form, so that any rational
   * solution rounds to an integer one (Bromberger and Weidenbach 2016).
   */
  private static Constraint shrunk(Constraint constraint) {
    BigInteger norm = ZERO;
    for (int i = 0; i < constraint.form().size(); i++) {
      norm = norm.add(constraint.form().coefficientAt(i).abs());
    }
    BigInteger margin = norm.shiftRight(1);
    return new Constraint(
        constraint.form(),
        constraint.lower() == null ? null : constraint.lower().add(margin),
        constraint.upper() == null ? null : constraint.upper().subtract(margin),
        constraint.origin());
  }

  /** Folds the automaton modulo the basis at which the simplex stopped; null if undecided. */
  private @Nullable Feasibility quotient(Relaxation solved) {
    Simplex simplex = solved.simplex;
    int rows = simplex.size() - system.variables();
    if (rows < 2
        || rows > query.budget().tuned(QUOTIENT_ROWS)
        || !query.searches().contains("quotient")) {
      return null;
    }
    PricedSearches searches = new PricedSearches(system, query);
    StandardForm form = searches.form;
    IntList basis = new IntList();
    for (int i = 0; i < form.columns().size(); i++) {
      StandardForm.Column column = form.columns().get(i);
      int v = column.index() + (column.role() == StandardForm.Role.SLACK ? system.variables() : 0);
      boolean unusedPart =
          column.role()
              == (simplex.floor(v).signum() < 0
                  ? StandardForm.Role.POSITIVE_PART
                  : StandardForm.Role.NEGATIVE_PART);
      if (simplex.row(v) != null && !unusedPart) {
        basis.add(i);
      }
    }
    if (basis.size() != form.equations().rows().size()) {
      return null;
    }
    return Quotient.overBasis(form.equations(), basis.toArray(), query.budget())
        .filter(
            plan ->
                plan.work() <= query.budget().tuned(QUOTIENT_WORK)
                    && plan.bytes() <= query.budget().memory())
        .map(searches::run)
        .filter(decision -> !(decision instanceof Feasibility.Undecided))
        .orElse(null);
  }
}
