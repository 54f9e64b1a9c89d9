package org.parikhsmt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.parikhsmt.Count;
import org.parikhsmt.count.SolutionSet;
import org.parikhsmt.count.Unanswerable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.progress.ProgressLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "count",
    mixinStandardHelpOptions = true,
    description = "Print how many assignments to the declared constants satisfy a script.")
final class CountCommand implements Callable<Integer> {
  @Mixin private final OverOption over = new OverOption();
  @Mixin private final OptimalOption optimal = new OptimalOption();
  @Mixin private final LimitOptions limits = new LimitOptions();

  @Parameters(paramLabel = "FILE", description = ProblemFile.DESCRIPTION)
  private Path file = Path.of("-");

  @Override
  public Integer call() throws IOException, UsageException {
    Budget budget = limits.budget();
    Problem problem = optimal.apply(ProblemFile.read(file), budget);
    try (ProgressLine progress = ProgressLine.onStandardError()) {
      Count count =
          new SolutionSet(over.constants(problem), problem.formulas(), budget, progress::update)
              .count();
      progress.clear();
      LineStream out = new LineStream(progress);
      out.pending.append(count).append('\n');
      out.flush();
      out.check();
      return 0;
    } catch (Unanswerable refusal) {
      System.err.println("parikh: cannot count: " + refusal.getMessage());
      return Failures.ERROR;
    }
  }
}
