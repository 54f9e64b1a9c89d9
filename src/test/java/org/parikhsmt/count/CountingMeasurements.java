package org.parikhsmt.count;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.Model;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Prints the timings that the documentation quotes. The arguments are {@code generators FOLDER} or
 * {@code listing FOLDER LAUNCHER}, where the folder takes the scratch files.
 */
public final class CountingMeasurements {
  private static final int OURS = 1_000_000;
  private static final int THEIRS = 10_000;

  private CountingMeasurements() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args[0].equals("generators")) {
      generators(Path.of(args[1]));
    } else {
      listing(Path.of(args[1]), args[2]);
    }
  }

  /** Parikh runs in this process, from the script's text; 4ti2 runs as one process a system. */
  private static void generators(Path folder) throws IOException, InterruptedException {
    Map<String, List<MatrixSystem>> groups = new LinkedHashMap<>();
    groups.put("100 random 2x5, entries to 4", random(100, 2, 5, 4));
    groups.put("20 random 3x7, entries to 4", random(20, 3, 7, 4));
    groups.put("magic squares 3x3", List.of(MatrixSystem.magic(3, true)));
    groups.put("magic squares 4x4", List.of(MatrixSystem.magic(4, true)));
    groups.put("magic squares 5x5", List.of(MatrixSystem.magic(5, true)));
    System.out.printf(
        "%-30s %8s %10s %10s %s%n", "systems", "vectors", "Parikh s", "zsolve s", "equal");
    for (Map.Entry<String, List<MatrixSystem>> group : groups.entrySet()) {
      long ours = 0;
      long theirs = 0;
      int vectors = 0;
      boolean equal = true;
      for (MatrixSystem system : group.getValue()) {
        long start = System.nanoTime();
        LinearSet found = Scripts.set(system.script()).generators();
        long middle = System.nanoTime();
        MatrixSystem.Answer expected = system.zsolve(folder);
        theirs += System.nanoTime() - middle;
        ours += middle - start;
        vectors += found.minimal().size() + found.periods().size();
        equal &=
            same(expected.minimal(), found.minimal())
                && (found.minimal().isEmpty() || same(expected.periods(), found.periods()));
      }
      System.out.printf(
          "%-30s %8d %10.3f %10.3f %s%n", group.getKey(), vectors, ours / 1e9, theirs / 1e9, equal);
    }
  }

  private static boolean same(List<List<BigInteger>> a, List<List<BigInteger>> b) {
    return a.size() == b.size() && new HashSet<>(a).containsAll(b);
  }

  private static List<MatrixSystem> random(int count, int rows, int columns, int size) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> MatrixSystem.random(random, rows, columns, size, false))
        .limit(count)
        .toList();
  }

  /** Parikh's time is the whole process, with printing; Z3's is only its loop. */
  private static void listing(Path folder, String launcher)
      throws IOException, InterruptedException {
    String script = Scripts.semiMagic(3, 60);
    Path input = Files.writeString(folder.resolve("tables.smt2"), script);
    Path output = folder.resolve("tables.out");
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(launcher, "solutions", "--limit", String.valueOf(OURS), input.toString())
            .redirectOutput(output.toFile())
            .start()
            .waitFor();
    double ours = (System.nanoTime() - start) / 1e3 / OURS;
    if (status != 0 || new HashSet<>(Files.readAllLines(output)).size() != OURS) {
      throw new IllegalStateException("the listing is not " + OURS + " distinct lines");
    }
    System.out.printf(
        "3x3 tables with all sums 60%nParikh: %.2f us a solution, over %d%n", ours, OURS);
    blockingClauses(script, 9, ours);
  }

  /** Each further solution costs Z3 more than the last, so an early stop only flatters it. */
  private static void blockingClauses(String script, int variables, double ours) {
    long patience = Long.getLong("seconds", 600) * 1_000_000_000;
    try (Context z3 = new Context()) {
      Solver solver = z3.mkSolver();
      solver.fromString(script);
      List<IntExpr> constants = new ArrayList<>();
      for (int i = 0; i < variables; i++) {
        constants.add(z3.mkIntConst("x" + i));
      }
      long start = System.nanoTime();
      int found = 0;
      while (found < THEIRS
          && System.nanoTime() - start < patience
          && solver.check() == Status.SATISFIABLE) {
        Model model = solver.getModel();
        BoolExpr[] differs =
            constants.stream()
                .map(x -> z3.mkNot(z3.mkEq(x, model.eval(x, true))))
                .toArray(BoolExpr[]::new);
        solver.add(new BoolExpr[] {z3.mkOr(differs)});
        found++;
      }
      double theirs = (System.nanoTime() - start) / 1e3 / found;
      System.out.printf(
          "Z3: %.0f us a solution, over the first %d%nratio: %.0f%n", theirs, found, theirs / ours);
    }
  }
}
