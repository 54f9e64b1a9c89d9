package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.simplex.Relaxation;

/**
 * The complete tactic, in the manner of Lenstra (1983): without its equations and its unbounded
 * directions the system is a polytope, which is searched along a basis reduced to its shape.
 */
final class LatticeBranching implements Tactic {
  private static final String STEP = "lattice-branching";

  /** Branches before the polytope is sliced, and each slice gets a basis of its own. */
  private static final int NODES = 300;

  private final Elimination kernel;
  private final Query query;
  private BoundedPart.@Nullable Finder finder;
  private @Nullable BoundedPart part;
  private @Nullable Relaxation polytope;
  private final List<BigInteger> widths = new ArrayList<>();
  private @Nullable ChangeOfVariables frame;
  private @Nullable Relaxation reduced;
  private @Nullable Tactic search;

  LatticeBranching(Elimination kernel, Query query) {
    this.kernel = kernel;
    this.query = query;
  }

  @Override
  public Decision resume() {
    Decision early = kernel.prepare();
    if (early != null) {
      return early;
    }
    if (part == null) {
      finder = finder == null ? new BoundedPart.Finder(kernel.system()) : finder;
      part = finder.find(query.budget());
      finder = null;
    }
    return decide(part.polytope()).through(part::back).through(kernel::back);
  }

  private Decision decide(LinearSystem system) {
    if (system.variables() == 0) {
      return new Decision.Feasible(new BigInteger[0], "unbounded-ray");
    }
    if (frame == null) {
      polytope = polytope == null ? new Relaxation(system) : polytope;
      if (!polytope.solve(query.budget())) {
        return new Decision.Infeasible(polytope.conflictOrigin(), "simplex");
      }
      frame = shapedFrame(polytope);
      polytope = null;
    }
    if (reduced == null || search == null) {
      reduced = new Relaxation(frame.system());
      search = new BranchAndBound(reduced, NODES, STEP, query);
    }
    Decision decision = search.resume();
    if (decision instanceof Decision.Undecided && search instanceof BranchAndBound) {
      search = new Slicing(reduced, STEP, query);
      decision = search.resume();
    }
    return decision.through(frame::back);
  }

  /** Scaling each form by its width makes the polytope about as wide one way as another. */
  private ChangeOfVariables shapedFrame(Relaxation solved) {
    List<Constraint> rows = solved.system.constraints();
    while (widths.size() < rows.size()) {
      int subject = solved.subject(widths.size());
      Constraint row = rows.get(widths.size());
      BigInteger most =
          row.upper() != null && row.lower() == null ? row.upper() : extreme(solved, subject, true);
      BigInteger least =
          row.lower() != null && row.upper() == null
              ? row.lower()
              : extreme(solved, subject, false);
      widths.add(most.subtract(least).add(ONE));
    }
    BigInteger scale = Collections.max(widths).shiftLeft(3);
    ChangeOfVariables shaped = new ChangeOfVariables(solved.system, query.budget());
    shaped.reduce(widths.stream().map(scale::divide).toArray(BigInteger[]::new));
    query.statistics().add("lattice-reductions", 1);
    return shaped;
  }

  private BigInteger extreme(Relaxation solved, int subject, boolean greatest) {
    if (!solved.simplex.optimise(subject, greatest, query.budget())) {
      throw new IllegalStateException("the bounded part is unbounded");
    }
    return solved.simplex.floor(subject).toBig();
  }
}
