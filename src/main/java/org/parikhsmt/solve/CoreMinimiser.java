package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * Shrinks an unsatisfiable core until none of its members can be spared. Each is left out in turn;
 * if the rest is still unsatisfiable, the core of that check takes its place. A member whose check
 * ends without a verdict stays, so the result is a core even when a limit is reached.
 */
public record CoreMinimiser(Supplier<Checker> checkers) {
  /** A solver that starts without assertions. */
  public interface Checker {
    void add(Expr fact);

    Verdict check(List<Expr> assumptions);
  }

  /** For core formulas. */
  public static CoreMinimiser of(Exprs exprs, Settings settings, Budget budget) {
    return new CoreMinimiser(
        () ->
            new Checker() {
              private final Prover prover = new Prover(exprs);

              @Override
              public void add(Expr fact) {
                prover.add(fact, false);
              }

              @Override
              public Verdict check(List<Expr> assumptions) {
                return prover.check(assumptions, settings, budget, new Counters());
              }
            });
  }

  /**
   * The assumptions go first, so that they are minimal beside all the assertions too.
   *
   * @param optional the positions of the assertions that may be left out
   * @param core a core, which may name any of those
   */
  public Verdict.Unsat minimise(
      List<Expr> assertions, IntPredicate optional, List<Expr> assumptions, Verdict.Unsat core) {
    List<Integer> assumed = shrink(assertions, assumptions, core.assumptions());
    List<Expr> facts = new ArrayList<>();
    List<Integer> candidates = new ArrayList<>();
    assumed.forEach(position -> facts.add(assumptions.get(position)));
    for (int i = 0; i < assertions.size(); i++) {
      if (optional.test(i)) {
        candidates.add(i);
      } else {
        facts.add(assertions.get(i));
      }
    }
    boolean stillCore = assumed.size() == core.assumptions().size();
    return new Verdict.Unsat(
        shrink(facts, assertions, stillCore ? core.core() : candidates), assumed);
  }

  private List<Integer> shrink(List<Expr> facts, List<Expr> formulas, List<Integer> members) {
    Checker checker = checkers.get();
    facts.forEach(checker::add);
    List<Integer> needed = new ArrayList<>();
    List<Integer> open = members;
    while (!open.isEmpty()) {
      int first = open.get(0);
      List<Integer> rest = List.copyOf(open.subList(1, open.size()));
      Verdict verdict = checker.check(rest.stream().map(formulas::get).toList());
      if (verdict instanceof Verdict.Unsat unsat) {
        open = unsat.assumptions().stream().map(rest::get).toList();
      } else {
        needed.add(first);
        checker.add(formulas.get(first));
        open = rest;
      }
    }
    return needed;
  }
}
