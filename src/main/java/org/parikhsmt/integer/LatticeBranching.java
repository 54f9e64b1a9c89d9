package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.LATTICE_NODES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.simplex.Relaxation;

/**
 * The complete tactic, in the manner of Lenstra (1983): without its equations and its unbounded
 * directions the system is a polytope, which is searched along a basis reduced to its shape.
 */
final class LatticeBranching {
  private static final String STEP = "lattice-branching";

  private final Elimination elimination;
  private final Query query;
  private final Race<Feasibility> race;
  private final Share share;
  private BoundedPart.@Nullable Finder finder;
  private @Nullable BoundedPart part;
  private @Nullable Relaxation polytope;
  private final List<BigInteger> widths = new ArrayList<>();
  private @Nullable ChangeOfVariables basis;
  private @Nullable Relaxation reduced;
  private @Nullable BranchAndBound search;

  private LatticeBranching(
      Elimination elimination, Query query, Race<Feasibility> race, Share share) {
    this.elimination = elimination;
    this.query = query;
    this.race = race;
    this.share = share;
  }

  /** The equations must have been eliminated. */
  static void enter(Elimination elimination, Query query, Race<Feasibility> race, Share share) {
    race.enter(share, new LatticeBranching(elimination, query, race, share)::resume);
  }

  private void resume() {
    if (part == null) {
      finder =
          finder == null ? new BoundedPart.Finder(elimination.system(), query.budget()) : finder;
      part = finder.find(query.budget());
      finder = null;
    }
    BoundedPart bounded = part;
    search(
        part.polytope(),
        decision -> race.settle(decision.through(bounded::back).through(elimination::back)));
  }

  private void search(LinearSystem system, Consumer<Feasibility> settle) {
    if (system.variables() == 0) {
      settle.accept(new Feasibility.Feasible(new BigInteger[0], "unbounded-ray"));
      return;
    }
    if (basis == null) {
      polytope = polytope == null ? new Relaxation(system, query.budget()) : polytope;
      if (!polytope.solve()) {
        settle.accept(new Feasibility.Infeasible(polytope.conflictOrigin(), "simplex"));
        return;
      }
      basis = shapedBasis(polytope);
      polytope = null;
    }
    if (reduced == null || search == null) {
      reduced = new Relaxation(basis.system(), query.budget());
      search = new BranchAndBound(reduced, STEP, query);
    }
    ChangeOfVariables shaped = basis;
    Feasibility decision = search.resume(query.budget().tuned(LATTICE_NODES));
    if (decision instanceof Feasibility.Undecided) {
      new Slicing(
              reduced,
              STEP,
              query,
              race,
              share,
              sliced -> settle.accept(sliced.through(shaped::back)))
          .enter();
    } else {
      settle.accept(decision.through(shaped::back));
    }
  }

  private ChangeOfVariables shapedBasis(Relaxation solved) {
    BigInteger[] weights = weights(solved, widths);
    ChangeOfVariables shaped = new ChangeOfVariables(solved.system, query.budget());
    shaped.reduce(weights);
    query.statistics().add("lattice-reductions", 1);
    return shaped;
  }

  /**
   * Scaling each form by its width makes the polytope about as wide one way as another. The list
   * keeps the widths so far.
   */
  static BigInteger[] weights(Relaxation solved, List<BigInteger> widths) {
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
    return widths.stream().map(scale::divide).toArray(BigInteger[]::new);
  }

  private static BigInteger extreme(Relaxation solved, int subject, boolean greatest) {
    if (!solved.simplex.optimise(subject, greatest)) {
      throw new IllegalStateException("the bounded part is unbounded");
    }
    return solved.simplex.floor(subject).toBig();
  }
}
