package org.parikhsmt.javasmt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;

import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/** Counts threads and bytes in a JVM of its own, where no other test has any. */
class LeakTest {
  private static final int CONTEXTS = 10_000;

  @Test
  void closedContextsLeaveNoThreadsAndNoMemory() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:MarkSweepAlwaysCompactCount=1",
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                Churn.class.getName())
            .redirectErrorStream(true)
            .start();
    String report;
    try (InputStream out = child.getInputStream()) {
      report = new String(out.readAllBytes(), UTF_8);
    }
    assertEquals(0, child.waitFor(), report);
    Matcher growth = Pattern.compile("threads (-?\\d+) bytes (-?\\d+)").matcher(report);
    assertTrue(growth.find(), report);
    assertEquals(0, Long.parseLong(growth.group(1)), report);
    // No object is smaller than 16 bytes, so not even one stayed for each context.
    assertTrue(Long.parseLong(growth.group(2)) < 16L * CONTEXTS, report);
  }

  /** Prints how much the JVM grew. The configuration and the notifier outlive every context. */
  static final class Churn {
    public static void main(String[] args) throws Exception {
      Configuration config =
          Configuration.builder().setOption("solver.parikh.threads", "2").build();
      ShutdownManager shutdown = ShutdownManager.create();
      int threads = Thread.getAllStackTraces().size();
      solve(500, config, shutdown.getNotifier());
      long bytes = liveBytes();
      try {
        solve(CONTEXTS, config, shutdown.getNotifier());
        long grown = liveBytes() - bytes;
        System.out.println(
            "threads " + (Thread.getAllStackTraces().size() - threads) + " bytes " + grown);
      } finally {
        Reference.reachabilityFence(config);
        Reference.reachabilityFence(shutdown);
      }
    }

    private static void solve(int contexts, Configuration config, ShutdownNotifier notifier)
        throws Exception {
      for (int i = 0; i < contexts; i++) {
        try (SolverContext context =
                ParikhSolverContext.create(config, LogManager.createNullLogManager(), notifier);
            ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
          IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
          IntegerFormula x = ints.makeVariable("x" + i);
          prover.push(ints.equal(ints.divide(x, ints.makeNumber(3)), ints.makeNumber(i)));
          assertFalse(prover.isUnsat());
          assertEquals(i, prover.getModel().evaluate(x).intValue() / 3);
        }
      }
    }

    private static long liveBytes() {
      ManagementFactory.getMemoryMXBean().gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getCollectionUsage() != null)
          .mapToLong(pool -> pool.getCollectionUsage().getUsed())
          .sum();
    }
  }
}
