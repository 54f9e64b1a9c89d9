package org.parikhsmt.integer;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Simplex;

/**
 * The tactic that keeps the system's own coordinates: the relaxation, the unit cube test, the
 * quotient automaton over the basis, and a short run of branching.
 */
final class CoordinateSearch implements Tactic {
  private static final int MAX_QUOTIENT_ROWS = 24;
  private static final double MAX_QUOTIENT_WORK = 2e6;

  /** Above this many variables lattice reduction is slow, so branching does not give way to it. */
  private static final int MAX_LATTICE_VARIABLES = 150;

  private static final int NODES = 40;

  private enum Stage {
    RELAXATION,
    CUBE,
    BRANCHING
  }

  private final LinearSystem system;
  private final Query query;
  private @Nullable Relaxation relaxation;
  private @Nullable BranchAndBound branching;
  private Stage stage = Stage.RELAXATION;

  CoordinateSearch(LinearSystem system, Query query) {
    this.system = system;
    this.query = query;
  }

  @Override
  public Decision resume() {
    if (relaxation == null) {
      relaxation = new Relaxation(system);
    }
    if (stage == Stage.RELAXATION) {
      if (!relaxation.solve(query.budget())) {
        return new Decision.Infeasible(relaxation.conflictOrigin(), "simplex");
      }
      if (relaxation.lastFractional() < 0) {
        return new Decision.Feasible(relaxation.rounded(), "simplex");
      }
      Decision decision = quotient(relaxation);
      if (decision != null) {
        return decision;
      }
      stage = Stage.CUBE;
    }
    if (stage == Stage.CUBE) {
      if (relaxation.solve(i -> shrunk(system.constraints().get(i)), query.budget())) {
        return new Decision.Feasible(relaxation.rounded(), "cube-test");
      }
      stage = Stage.BRANCHING;
    }
    if (branching == null) {
      long nodes = system.variables() > MAX_LATTICE_VARIABLES ? Long.MAX_VALUE : NODES;
      branching = new BranchAndBound(relaxation, nodes, "branching", query);
    }
    return branching.resume();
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
  private @Nullable Decision quotient(Relaxation solved) {
    Simplex simplex = solved.simplex;
    int rows = simplex.size() - system.variables();
    if (rows < 2 || rows > MAX_QUOTIENT_ROWS || !query.searches().contains("quotient")) {
      return null;
    }
    StandardForm form = StandardForm.of(system);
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
    return Quotient.overBasis(form.equations(), basis.toArray())
        .filter(plan -> plan.work() <= MAX_QUOTIENT_WORK && plan.bytes() <= query.budget().memory())
        .map(plan -> Automata.run(plan, form, system, query))
        .filter(decision -> !(decision instanceof Decision.Undecided))
        .orElse(null);
  }
}
