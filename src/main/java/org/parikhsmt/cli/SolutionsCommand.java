package org.parikhsmt.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.LinearSet;
import org.parikhsmt.count.Notation;
import org.parikhsmt.count.SolutionSet;
import org.parikhsmt.count.Unanswerable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.progress.ProgressLine;
import org.parikhsmt.term.Expr;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solutions",
    mixinStandardHelpOptions = true,
    description = "List, sample or describe the solutions of a script, one a line.")
final class SolutionsCommand implements Callable<Integer> {
  @Option(names = "--limit", paramLabel = "N", description = "List at most N distinct solutions.")
  private @Nullable Long limit;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Draw N solutions, independently and uniformly.")
  private @Nullable Long sample;

  @Option(names = "--seed", paramLabel = "S", description = "The seed for --sample (default 0).")
  private long seed;

  @Option(
      names = "--generators",
      description = "Describe a conjunction's solutions as minimal ones plus periods.")
  private boolean generators;

  @Option(names = "--format", paramLabel = "FORMAT", description = "smt2 (default), csv or json.")
  private Notation.Format format = Notation.Format.SMT2;

  @Mixin private final OverOption over = new OverOption();
  @Mixin private final OptimalOption optimal = new OptimalOption();
  @Mixin private final LimitOptions limits = new LimitOptions();

  @Parameters(paramLabel = "FILE", description = ProblemFile.DESCRIPTION)
  private Path file = Path.of("-");

  private long written;

  @Override
  public Integer call() throws IOException, UsageException {
    if ((limit != null ? 1 : 0) + (sample != null ? 1 : 0) + (generators ? 1 : 0) > 1) {
      throw new UsageException("give only one of --limit, --sample and --generators");
    }
    if (generators && over.isGiven()) {
      throw new UsageException("--over does not go with --generators");
    }
    long wanted = limit != null ? limit : sample != null ? sample : Long.MAX_VALUE;
    if (wanted < 0) {
      throw new UsageException((limit != null ? "--limit" : "--sample") + " cannot be negative");
    }
    Budget budget = limits.budget();
    Problem problem = optimal.apply(ProblemFile.read(file), budget);
    String refusal;
    try (ProgressLine progress = ProgressLine.onStandardError()) {
      refusal = answer(problem, wanted, budget, progress);
    } catch (Unanswerable e) {
      refusal = e.getMessage();
    } catch (LimitReached | OutOfMemoryError e) {
      if (written > 0) {
        System.err.println("parikh: the output is incomplete: it stops after solution " + written);
      }
      throw e;
    }
    if (refusal != null) {
      System.err.println("parikh: " + refusal);
    }
    return refusal == null ? 0 : Failures.ERROR;
  }

  /** Returns why there is no answer, or null. */
  private @Nullable String answer(
      Problem problem, long wanted, Budget budget, ProgressLine progress)
      throws IOException, UsageException {
    List<Expr> constants = over.constants(problem);
    LineStream out = new LineStream(progress);
    // The budget is polled all through a search, so lines do not wait for the next solution.
    Budget streaming = budget.fork(() -> !out.flushIfDue());
    SolutionSet set = new SolutionSet(constants, problem.formulas(), streaming, progress::update);
    Notation notation = new Notation(format, constants);
    try {
      if (generators) {
        describe(set.generators(), notation, out);
      } else {
        Iterator<List<BigInteger>> solutions = sample != null ? set.sample(seed) : set.list();
        if (sample != null && wanted > 0 && !solutions.hasNext()) {
          return "there is no solution to sample";
        }
        notation.header(false, out.pending);
        while (written < wanted && out.flushIfFull() && solutions.hasNext()) {
          notation.solution(solutions.next(), out.pending);
          if (++written % 64 == 0) {
            progress.update(() -> written + " solutions");
          }
        }
      }
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.CANCELLED) {
        throw e;
      }
    } finally {
      progress.clear();
      out.flush();
    }
    out.check();
    return null;
  }

  private static void describe(LinearSet found, Notation notation, LineStream out) {
    notation.header(true, out.pending);
    for (int i = 0; i < found.minimal().size() && out.flushIfFull(); i++) {
      notation.generator("minimal", found.minimal().get(i), out.pending);
    }
    for (int i = 0; i < found.periods().size() && out.flushIfFull(); i++) {
      notation.generator("period", found.periods().get(i), out.pending);
    }
  }
}
