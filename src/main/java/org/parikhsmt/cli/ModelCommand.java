package org.parikhsmt.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.modelfile.ModelProblem;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.report.Decimals;
import org.parikhsmt.report.JsonReport;
import org.parikhsmt.report.ProgressLog;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Switch;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Rational;

/** Solves a model file, and writes its status, its objective and its values. */
final class ModelCommand {
  private final ModelProblem model;
  private final Configuration configuration;
  private final Supervision supervision;
  private final Appendable stderr;

  ModelCommand(
      ModelProblem model, Configuration configuration, Supervision supervision, Appendable stderr) {
    this.model = model;
    this.configuration = configuration;
    this.supervision = supervision;
    this.stderr = stderr;
  }

  private boolean has(Switch wanted) {
    return "true".equals(configuration.presets().get(wanted.option()));
  }

  void run(Writer out) throws IOException {
    long start = System.nanoTime();
    Counters counters = new Counters();
    Budget budget =
        Budget.of(configuration.timeout(), configuration.memory(), supervision.stop()::isRequested);
    supervision.stop().hold(true);
    Conclusion conclusion =
        supervision.check(
            model.variables(),
            model.exprs,
            Priority.LEXICOGRAPHIC,
            this::note,
            guidance ->
                model.stack.check(List.of(), guidance, configuration.settings(), budget, counters));
    if (has(Switch.PRINT_STATISTICS)) {
      note(counters.report(null, (System.nanoTime() - start) / 1_000_000));
    }
    List<String> core =
        conclusion.verdict instanceof Verdict.Unsat && has(Switch.CORE_LINES)
            ? core(conclusion, budget)
            : List.of();
    out.write(supervision.json() ? json(conclusion, core) : text(conclusion, core));
    out.flush();
    supervision.stop().hold(false);
  }

  private void note(String line) {
    try {
      stderr.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> core(Conclusion conclusion, Budget budget) {
    List<Problem.Assertion> all = model.stack.assertions();
    Verdict.Unsat everything =
        new Verdict.Unsat(IntStream.range(0, all.size()).boxed().toList(), List.of());
    return model
        .stack
        .minimise(conclusion, everything, position -> true, configuration.settings(), budget)
        .core()
        .stream()
        .map(position -> requireNonNull(all.get(position).name()))
        .toList();
  }

  private static String status(Conclusion conclusion) {
    if (conclusion.verdict instanceof Verdict.Sat) {
      return conclusion.optima.get(0).unbounded() ? "unbounded" : "optimal";
    }
    return conclusion.verdict instanceof Verdict.Unsat
        ? "infeasible"
        : conclusion.best != null ? "feasible" : "unknown";
  }

  private String json(Conclusion conclusion, List<String> core) {
    JsonReport report = new JsonReport(status(conclusion), conclusion);
    if (conclusion.best != null) {
      report.addValues(model.variables(), conclusion.best, Expr::name);
    } else if (!core.isEmpty()) {
      report.addCore(core);
    }
    return report + "\n";
  }

  private String text(Conclusion conclusion, List<String> core) {
    Optimum optimum = conclusion.optima.get(0);
    if (conclusion.verdict instanceof Verdict.Unknown unknown) {
      note("parikh: " + unknown.reason() + ": " + ProgressLog.line(optimum));
    }
    StringBuilder out = new StringBuilder(status(conclusion)).append('\n');
    Rational best = optimum.best();
    if (conclusion.best != null && best != null) {
      out.append("objective ").append(Decimals.padded(best)).append('\n');
      for (Expr variable : model.variables()) {
        out.append(variable.name())
            .append(' ')
            .append(Decimals.exact((Rational) conclusion.best.constant(variable)))
            .append('\n');
      }
    }
    core.forEach(member -> out.append(member).append('\n'));
    return out.toString();
  }
}
