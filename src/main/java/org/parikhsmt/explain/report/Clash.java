package org.parikhsmt.explain.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Conjuncts of an unsatisfiable script that cannot hold together.
 *
 * @param conjuncts the conjuncts, in the script's order
 * @param minimal whether the rest is known to be satisfiable without any one of them
 */
record Clash(List<Conjunct> conjuncts, boolean minimal) {
  /** An assertion, or one argument of a conjunction that is asserted. */
  record Conjunct(Expr formula, Problem.Assertion assertion) {}

  /** The largest core that is shrunk one conjunct at a time. */
  private static final int SHRINKABLE = 50;

  /** The search for a clash may take this much work, and a few times that of the verdict. */
  private static final long BASE_WORK = 2_000_000_000L;

  static Clash of(Specimen subject) {
    Budget budget = subject.budget();
    long end = BASE_WORK + 5 * budget.spent();
    List<Conjunct> core = conjuncts(subject.problem());
    if (!(check(subject, core, end) instanceof Verdict.Unsat unsat)) {
      return new Clash(core, false);
    }
    core = unsat.core().stream().map(core::get).toList();
    boolean minimal = core.size() <= SHRINKABLE;
    for (int i = core.size() - 1; minimal && i >= 0; i--) {
      List<Conjunct> rest = new ArrayList<>(core);
      rest.remove(i);
      Verdict verdict = check(subject, rest, end);
      core = verdict instanceof Verdict.Unsat ? rest : core;
      minimal = !(verdict instanceof Verdict.Unknown);
    }
    return new Clash(core, minimal);
  }

  private static Verdict check(Specimen subject, List<Conjunct> conjuncts, long end) {
    Budget budget = subject.budget();
    Supplier<@Nullable Verdict> task =
        () ->
            subject.check(conjuncts.stream().map(Conjunct::formula).toList(), true, new Counters());
    try {
      return budget
          .attempt(Math.max(0, end - budget.spent()), task)
          .orElse(new Verdict.Unknown(LimitReached.Limit.WORK.reason()));
    } catch (LimitReached e) {
      return new Verdict.Unknown(e.limit().reason());
    }
  }

  private static List<Conjunct> conjuncts(Problem problem) {
    List<Conjunct> conjuncts = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    for (Problem.Assertion assertion : problem.assertions()) {
      Deque<Expr> pending = new ArrayDeque<>(List.of(assertion.formula()));
      while (!pending.isEmpty()) {
        Expr formula = pending.pop();
        if (!seen.add(formula)) {
          continue;
        }
        if (formula.op() != Op.AND) {
          conjuncts.add(new Conjunct(formula, assertion));
          continue;
        }
        for (int i = formula.arity() - 1; i >= 0; i--) {
          pending.push(formula.arg(i));
        }
      }
    }
    return conjuncts;
  }
}
