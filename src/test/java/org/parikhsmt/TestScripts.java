package org.parikhsmt;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.tuning.Tuning;

/** SMT-LIB text for the tests of the solver's insides. */
public final class TestScripts {
  private TestScripts() {}

  public static Problem read(String script) {
    return ScriptReader.parse(script);
  }

  /** A declaration for each of the names prefix0, prefix1 and so on. */
  public static String declare(String prefix, int count, String sort) {
    return repeat(count, i -> "(declare-const " + prefix + i + " " + sort + ")");
  }

  public static String repeat(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
  }

  /** The verdict within that much work, then the step that gave it; or "out of work". */
  public static String solve(String script, Tuning tuning, long work) {
    Problem problem = read(script);
    Prover prover = new Prover(problem.exprs());
    problem.formulas().forEach(formula -> prover.add(formula, false));
    Budget budget = Budget.unlimited().with(tuning);
    Counters counters = new Counters();
    return budget
        .attempt(work, () -> prover.check(List.of(), Settings.DEFAULT, budget, counters))
        .map(
            verdict ->
                verdict instanceof Verdict.Unknown unknown
                    ? unknown.reason()
                    : (verdict instanceof Verdict.Sat ? "sat " : "unsat ") + counters.settledBy())
        .orElse("out of work");
  }
}
