package org.parikhsmt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.parikhsmt.bench.Bench;
import org.parikhsmt.bench.Contestant;
import org.parikhsmt.progress.ProgressLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Run Parikh, Z3, SMTInterpol and Princess on every .smt2 file below a folder.",
      "Prints the files solved and PAR-2 by family. Exits with 1 if answers disagree."
    })
final class BenchCommand implements Callable<Integer> {
  private static final int MOST_JOBS = 1024;
  private static final double MOST_SECONDS = 1e6;

  @Parameters(paramLabel = "DIR", description = "Each folder in it is a family.")
  private Path inputs = Path.of("");

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The wall time for each solver on each file (default: 10).")
  private double seconds = 10;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description =
          "Run this solver instead of the usual four; give it once for each. One of parikh, z3,"
              + " smtinterpol and princess, or NAME=COMMAND, where {} stands for the file.")
  private List<String> named = new ArrayList<>();

  @Option(names = "--jobs", paramLabel = "N", description = "Runs at a time (default: 1).")
  private int jobs = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write table.md, runs.csv and cactus.svg here (default: bench-results).")
  private Path reports = Path.of("bench-results");

  @Override
  public Integer call() throws IOException, InterruptedException, UsageException {
    expect(seconds >= 0.001 && seconds <= MOST_SECONDS, "--timeout takes 0.001 to 1000000 seconds");
    expect(jobs >= 1 && jobs <= MOST_JOBS, "--jobs takes a number from 1 to " + MOST_JOBS);
    if (!Files.exists(inputs)) {
      throw new NoSuchFileException(inputs.toString());
    }
    expect(Files.isDirectory(inputs), inputs + " is not a folder");
    expect(!Files.exists(reports) || Files.isDirectory(reports), reports + " is not a folder");
    Duration limit = Duration.ofNanos(Math.round(seconds * 1e9));
    try (ProgressLine progress = ProgressLine.onStandardError()) {
      Bench bench = new Bench(solvers(), limit, jobs, System.out, System.err, progress);
      return bench.run(inputs, reports) == 0 ? 0 : Failures.ERROR;
    }
  }

  private List<Contestant> solvers() throws UsageException {
    List<Contestant> solvers = new ArrayList<>();
    for (String text : named.isEmpty() ? Contestant.BUILT_IN : named) {
      try {
        solvers.add(Contestant.parse(text, Main.class.getName()));
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()));
      }
    }
    long names = solvers.stream().map(Contestant::name).distinct().count();
    expect(names == solvers.size(), "two solvers have the same name");
    return solvers;
  }

  private static void expect(boolean condition, String message) throws UsageException {
    if (!condition) {
      throw new UsageException(message);
    }
  }
}
