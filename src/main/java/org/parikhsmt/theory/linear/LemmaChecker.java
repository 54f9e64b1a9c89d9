package org.parikhsmt.theory.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.MixedSystem;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Derivation;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.simplex.Simplex;

/**
 * The self-check of the theory's lemmas. Each is a list of literals that are claimed not to hold
 * together, and is read afresh from the atoms' definitions.
 */
final class LemmaChecker {
  /** The work for a second opinion, which is the most that one lemma's check may cost. */
  private static final long SECOND_OPINION = 20_000_000;

  private final Atoms atoms;
  private final Simplex simplex;

  LemmaChecker(Atoms atoms, Simplex simplex) {
    this.simplex = simplex;
    this.atoms = atoms;
  }

  /** Whether the literals' bounds, times these coefficients, add up to a contradiction. */
  boolean sumsToFalse(IntList literals, IntFunction<Int> coefficients) {
    LinearForm.Builder form = new LinearForm.Builder();
    Int sum = Int.ZERO;
    for (int i = 0; i < literals.size(); i++) {
      Halfspace side = atoms.halfspace(literals.get(i), Origin.NONE);
      // The coefficient of a lower bound is negative, and its halfspace has been negated already.
      Int factor =
          (literals.get(i) & 1) == 0 ? coefficients.apply(i) : coefficients.apply(i).negate();
      if (factor.signum() < 0) {
        return false;
      }
      form.add(factor.toBig(), side.form());
      sum = sum.plus(side.bound().times(factor));
    }
    return form.build().size() == 0 && sum.signum() < 0;
  }

  /**
   * Checks a lemma that rests on integrality. If the origin, whose inputs are literals, is no
   * certificate, a fresh integer core with the default constants looks for a counterexample.
   */
  boolean hasNoSolution(IntList literals, Origin origin) {
    if (Derivation.refutes(origin, literal -> atoms.constraint(literal, Origin.NONE))) {
      return true;
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    BitSet reals = new BitSet();
    IntUnaryOperator number =
        v -> {
          int own = numbers.computeIfAbsent(v, unused -> numbers.size());
          reals.set(own, !simplex.isWhole(v));
          return own;
        };
    List<Constraint> constraints = new ArrayList<>();
    List<Halfspace> mixed = new ArrayList<>();
    for (int i = 0; i < literals.size(); i++) {
      Halfspace given = atoms.halfspace(literals.get(i), Origin.NONE);
      Halfspace side = new Halfspace(given.form().renamed(number), given.bound(), Origin.NONE);
      if (atoms.isWhole(literals.get(i))) {
        constraints.add(side.overIntegers());
      } else {
        mixed.add(side);
      }
    }
    MixedSystem system =
        new MixedSystem(new LinearSystem(numbers.size(), constraints), mixed, reals::get);
    Query query = new Query(Engine.AUTO, Set.of(), 1, Budget.unlimited(), new Counters());
    return !(query.budget().attempt(SECOND_OPINION, () -> system.decide(query)).orElse(null)
        instanceof Feasibility.Feasible);
  }
}
