package org.parikhsmt.integer;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Presolve;

/** A system rewritten, when first needed, over a reduced basis of its equations' solutions. */
final class Elimination {
  private final Budget budget;
  private LinearSystem system;
  private UnaryOperator<BigInteger[]> back = UnaryOperator.identity();
  private @Nullable Feasibility decision;
  private boolean presolved;

  /** The system must be presolved. */
  Elimination(LinearSystem system, Budget budget) {
    this.system = system;
    this.budget = budget;
  }

  /** Eliminates the equations. Returns a decision if that settles the system or does not fit. */
  @Nullable Feasibility prepare() {
    while (decision == null && system.constraints().stream().anyMatch(Constraint::isEquation)) {
      if (presolved) {
        eliminate();
      } else {
        presolve();
      }
      presolved = !presolved;
    }
    if (decision == null && system.variables() == 0) {
      decision =
          system.holdsAt(new BigInteger[0])
              ? new Feasibility.Feasible(back.apply(new BigInteger[0]), "elimination")
              : new Feasibility.Infeasible(system.origin(), "elimination");
    } else if (decision == null && !ChangeOfVariables.fits(system, budget)) {
      decision = new Feasibility.Undecided("memout");
    }
    return decision;
  }

  private void presolve() {
    Presolve.Result result = Presolve.run(system, true, budget);
    if (result instanceof Presolve.Reduced reduced) {
      advance(reduced.system(), reduced.back());
    } else {
      decision = new Feasibility.Infeasible(((Presolve.Refuted) result).origin(), "elimination");
    }
  }

  private void eliminate() {
    if (!ChangeOfVariables.fits(system, budget)) {
      decision = new Feasibility.Undecided("memout");
      return;
    }
    ChangeOfVariables frame = new ChangeOfVariables(system, budget);
    Origin refutation = frame.solveEquations();
    if (refutation != null) {
      decision = new Feasibility.Infeasible(refutation, "elimination");
      return;
    }
    frame.reduce();
    advance(frame.system(), frame::back);
    for (Constraint constraint : system.constraints()) {
      if (constraint.isContradiction()) {
        decision = new Feasibility.Infeasible(constraint.origin(), "elimination");
      }
    }
  }

  private void advance(LinearSystem next, UnaryOperator<BigInteger[]> step) {
    UnaryOperator<BigInteger[]> rest = back;
    back = point -> rest.apply(step.apply(point));
    system = next;
  }

  /** The system without equations; valid once {@link #prepare} has returned null. */
  LinearSystem system() {
    return system;
  }

  BigInteger[] back(BigInteger[] point) {
    return back.apply(point);
  }
}
