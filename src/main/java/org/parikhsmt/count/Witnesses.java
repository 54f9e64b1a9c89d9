package org.parikhsmt.count;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** Finds one solution of a case, as a value for each of its variables. */
final class Witnesses {
  private final Vocabulary vocabulary;
  private final Budget budget;

  Witnesses(Vocabulary vocabulary, Budget budget) {
    this.vocabulary = vocabulary;
    this.budget = budget;
  }

  /** Tries the hint, which is often a solution of a larger case, before it asks the solver. */
  Optional<Map<Integer, BigInteger>> find(Case wanted, Map<Integer, BigInteger> hint) {
    Map<Integer, BigInteger> guess = new HashMap<>();
    for (int v : wanted.variables()) {
      guess.put(v, wanted.facts().of(v).nearest(hint.getOrDefault(v, ZERO)));
    }
    return holds(wanted, guess) ? Optional.of(guess) : solve(wanted);
  }

  private boolean holds(Case wanted, Map<Integer, BigInteger> values) {
    budget.spend(60 * wanted.facts().terms() + 500L * wanted.open().size());
    for (LinearForm form : wanted.facts().ranges().keySet()) {
      BigInteger sum = ZERO;
      for (int i = 0; i < form.size(); i++) {
        sum =
            sum.add(form.coefficientAt(i).multiply(values.getOrDefault(form.variableAt(i), ZERO)));
      }
      if (!wanted.facts().of(form).contains(sum)) {
        return false;
      }
    }
    Map<Expr, BigInteger> model = new HashMap<>();
    values.forEach((v, value) -> model.put(vocabulary.leaf(v), value));
    return wanted.open().stream().allMatch(new Evaluator(new Valuation(model))::holds);
  }

  private Optional<Map<Integer, BigInteger>> solve(Case wanted) {
    return upTo(1, wanted).stream().findFirst();
  }

  /** That many solutions, or all if there are fewer. */
  List<Map<Integer, BigInteger>> upTo(int limit, Case wanted) {
    List<Map<Integer, BigInteger>> found = new ArrayList<>();
    forEach(
        wanted,
        wanted.variables(),
        values -> {
          Map<Integer, BigInteger> solution = new HashMap<>();
          for (int i = 0; i < values.size(); i++) {
            solution.put(wanted.variables().get(i), values.get(i));
          }
          found.add(solution);
          return found.size() < limit;
        });
    return found;
  }

  /** Reports the distinct values of some variables, until the consumer returns false. */
  void forEach(Case wanted, List<Integer> variables, Predicate<List<BigInteger>> consumer) {
    Prover prover = new Prover(vocabulary.exprs);
    wanted.formulas(vocabulary).forEach(formula -> prover.add(formula, false));
    decided(
        prover.enumerate(
            variables.stream().map(vocabulary::leaf).toList(),
            Settings.DEFAULT,
            budget,
            new Counters(),
            consumer));
  }

  /** A model of the prover's assertions; null if there is none. */
  @Nullable Valuation model(Prover prover) {
    return decided(prover.check(List.of(), Settings.DEFAULT, budget, new Counters()))
            instanceof Verdict.Sat sat
        ? sat.model()
        : null;
  }

  private Verdict decided(Verdict verdict) {
    if (verdict instanceof Verdict.Unknown unknown) {
      budget.poll();
      if (unknown.reason().equals(LimitReached.Limit.MEMORY.reason())) {
        throw new LimitReached(LimitReached.Limit.MEMORY);
      }
      throw new Unanswerable("could not decide whether a case has a solution: " + unknown.reason());
    }
    return verdict;
  }
}
