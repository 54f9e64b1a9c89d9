package org.parikhsmt.theory.linear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.MixedSystem;
import org.parikhsmt.integer.Query;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Theory.Finding;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.tuning.SelfChecks;

/** Puts the bounds on the trail to the integer core, and turns its decision into a finding. */
final class Candidates {
  private final Simplex simplex;
  private final Atoms atoms;
  private final Trail trail;
  private final LemmaChecker checker;

  /** What the integer core made of the latest candidate; null if it was not asked. */
  @Nullable Feasibility decision;

  Candidates(Simplex simplex, Atoms atoms, Trail trail, LemmaChecker checker) {
    this.simplex = simplex;
    this.atoms = atoms;
    this.trail = trail;
    this.checker = checker;
  }

  /** Decides the strongest bounds that the input's own atoms assert, among the chosen literals. */
  Feasibility decide(IntPredicate chosen, Query query) {
    Map<Integer, Integer> strongest = new LinkedHashMap<>();
    query.budget().spend(50L * trail.size());
    for (int position = 0; position < trail.size(); position++) {
      int literal = trail.literalAt(position);
      Atom atom = atoms.of(literal);
      if (atom != null && !atom.auxiliary && atom.isWanted(literal) && chosen.test(literal)) {
        strongest.merge(2 * atom.variable + (literal & 1), literal, this::stronger);
      }
    }
    List<Constraint> constraints = new ArrayList<>();
    List<Halfspace> mixed = new ArrayList<>();
    for (int literal : strongest.values()) {
      if (atoms.isWhole(literal)) {
        constraints.add(
            atoms.constraint(literal, SelfChecks.ON ? Origin.traced(literal) : Origin.of(literal)));
      } else {
        mixed.add(atoms.halfspace(literal, Origin.of(literal)));
      }
    }
    query.statistics().add("integer-core-runs", 1);
    return new MixedSystem(
            new LinearSystem(simplex.size(), constraints), mixed, v -> !simplex.isWhole(v))
        .decide(query);
  }

  private int stronger(int a, int b) {
    boolean less =
        requireNonNull(atoms.of(a)).bound.compareTo(requireNonNull(atoms.of(b)).bound) < 0;
    return less == ((a & 1) == 0) ? a : b;
  }

  Finding report(Feasibility result, IntList conflict, Query query) {
    decision = result;
    if (result instanceof Feasibility.Infeasible infeasible) {
      infeasible.origin().inputs().stream().forEach(conflict::add);
      assert !SelfChecks.ON || checker.hasNoSolution(conflict, infeasible.origin())
          : "a wrong refutation by " + infeasible.step();
      query.statistics().add("refuted-by-" + infeasible.step(), 1);
      return Finding.CONFLICT;
    }
    return result instanceof Feasibility.Feasible ? Finding.CONSISTENT : Finding.GAVE_UP;
  }
}
