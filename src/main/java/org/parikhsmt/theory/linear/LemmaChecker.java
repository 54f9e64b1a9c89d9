package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.IntegerCore;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Derivation;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;

/**
 * The self-check of the theory's lemmas. Each is a list of literals that are claimed not to hold
 * together, and is read afresh from the atoms' definitions.
 */
final class LemmaChecker {
  /** The work for a second opinion, which is the most that one lemma's check may cost. */
  private static final long SECOND_OPINION = 20_000_000;

  private final Atoms atoms;

  LemmaChecker(Atoms atoms) {
    this.atoms = atoms;
  }

  /** Whether the literals' bounds, times these coefficients, add up to a contradiction. */
  boolean sumsToFalse(IntList literals, IntFunction<Int> coefficients) {
    LinearForm.Builder form = new LinearForm.Builder();
    Range sum = Range.point(ZERO);
    for (int i = 0; i < literals.size(); i++) {
      Constraint bound = atoms.constraint(literals.get(i), Origin.NONE);
      BigInteger factor = coefficients.apply(i).toBig();
      form.add(factor, bound.form());
      sum = sum.plus(bound.range().times(factor));
    }
    return form.build().size() == 0 && sum.upper() != null && sum.upper().signum() < 0;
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
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < literals.size(); i++) {
      Constraint bound = atoms.constraint(literals.get(i), Origin.NONE);
      constraints.add(
          bound.withForm(
              bound.form().renamed(v -> numbers.computeIfAbsent(v, unused -> numbers.size()))));
    }
    LinearSystem system = new LinearSystem(numbers.size(), constraints);
    Query query = new Query(Engine.AUTO, Set.of(), 1, Budget.unlimited(), new Counters());
    return !(query
            .budget()
            .attempt(SECOND_OPINION, () -> IntegerCore.decide(system, query))
            .orElse(null)
        instanceof Feasibility.Feasible);
  }
}
