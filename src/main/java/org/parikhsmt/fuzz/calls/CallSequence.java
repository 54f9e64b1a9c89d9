package org.parikhsmt.fuzz.calls;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.parikhsmt.fuzz.Z3;
import org.parikhsmt.javasmt.ParikhSolverContext;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;

/** Makes one random sequence of JavaSMT calls on Parikh and on Z3, and compares the answers. */
public final class CallSequence {
  /** Far above what a sequence takes, so that the clock rarely decides anything. */
  private static final long SECONDS = 20;

  /** How a sequence ended. */
  public enum Emptiness {
    AGREED,
    /** A backend gave up on a check; up to there they agreed. */
    UNDECIDED,
    /** A wrong answer, or an exception. */
    DISAGREEMENT
  }

  /**
   * What one sequence showed.
   *
   * @param sat the number of checks that both backends found satisfiable
   * @param unsat the number that both found unsatisfiable
   * @param trace the calls, one a line; unless they agreed, the last line says what happened
   */
  public record Result(Emptiness outcome, int sat, int unsat, String trace) {}

  private final List<String> trace = new ArrayList<>();
  private final List<Boolean> verdicts = new ArrayList<>();

  private CallSequence() {}

  /** Runs the sequence of that seed, or throws {@link Z3.Unavailable}. */
  public static Result run(long seed) {
    return run(seed, UnaryOperator.identity());
  }

  /** Lets a test put a faulty wrapper around Parikh. */
  static Result run(long seed, UnaryOperator<SolverContext> wrapper) {
    Z3.require();
    CallSequence sequence = new CallSequence();
    Emptiness outcome = sequence.outcome(seed, wrapper);
    return new Result(
        outcome,
        Collections.frequency(sequence.verdicts, true),
        Collections.frequency(sequence.verdicts, false),
        String.join("\n", sequence.trace) + "\n");
  }

  private Emptiness outcome(long seed, UnaryOperator<SolverContext> wrapper) {
    ShutdownManager shutdown = ShutdownManager.create();
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>().completeOnTimeout(true, SECONDS, TimeUnit.SECONDS);
    var unused = late.thenRun(() -> shutdown.requestShutdown("out of time"));
    try (SolverContext parikh = wrapper.apply(parikh(seed, shutdown.getNotifier()));
        SolverContext z3 = Z3.createContext(shutdown.getNotifier())) {
      // Random alone starts alike for neighbouring seeds.
      play(new Random(new SplittableRandom(seed).nextLong()), new Twin<>("context", parikh, z3));
      return Emptiness.AGREED;
    } catch (InterruptedException | SolverException e) {
      if (e instanceof InterruptedException && !late.isDone()) {
        Thread.currentThread().interrupt();
      }
      trace.add("undecided: " + e.getMessage());
      return Emptiness.UNDECIDED;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      boolean interrupted = late.isDone() && !(e instanceof Disagreement);
      trace.add(
          interrupted
              ? "undecided: out of time"
              : "disagreement: " + (e instanceof Disagreement ? e.getMessage() : describe(e)));
      return interrupted ? Emptiness.UNDECIDED : Emptiness.DISAGREEMENT;
    } finally {
      late.cancel(false);
    }
  }

  private void play(Random random, Twin<SolverContext> contexts)
      throws InterruptedException, SolverException {
    FormulaPool pool =
        new FormulaPool(
            random,
            trace,
            new Twin<>(
                "manager",
                contexts.parikh().getFormulaManager(),
                contexts.z3().getFormulaManager()));
    try (ProverEnvironment referee = contexts.z3().newProverEnvironment()) {
      var shared =
          new ProverPair.Shared(random, trace, pool, new Referee(contexts.z3(), referee), verdicts);
      try (ProverPair first = new ProverPair("p0", contexts, shared);
          ProverPair second = new ProverPair("p1", contexts, shared)) {
        for (int i = 5 + random.nextInt(15); i > 0; i--) {
          pool.grow();
        }
        for (int i = 10 + random.nextInt(50); i > 0; i--) {
          if (random.nextBoolean()) {
            pool.grow();
          } else {
            (random.nextInt(5) == 0 ? second : first).step();
          }
        }
        first.check();
      }
    }
  }

  private static SolverContext parikh(long seed, ShutdownNotifier notifier) {
    try {
      Configuration config =
          Configuration.builder().setOption("solver.randomSeed", Long.toString(seed)).build();
      return ParikhSolverContext.create(config, LogManager.createNullLogManager(), notifier);
    } catch (InvalidConfigurationException e) {
      throw new IllegalStateException("every seed is valid", e);
    }
  }

  private static String describe(Throwable e) {
    StackTraceElement[] frames = e.getStackTrace();
    return (frames.length == 0 ? e.toString() : e + " at " + frames[0]).replace('\n', ' ');
  }
}
