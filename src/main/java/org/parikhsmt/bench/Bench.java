package org.parikhsmt.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.parikhsmt.bench.Comparison.Result;
import org.parikhsmt.progress.ProgressLine;

/**
 * A benchmark: every solver on every file of a folder.
 *
 * @param limit the wall time that each run may take
 * @param jobs how many runs go on at once
 * @param out takes the findings and the table
 * @param err takes notes on the way
 */
public record Bench(
    List<Contestant> solvers,
    Duration limit,
    int jobs,
    PrintStream out,
    PrintStream err,
    ProgressLine progress) {

  private static final String TRIAL =
      "(set-logic QF_LIA)\n(declare-fun x () Int)\n(assert (> x 0))\n(check-sat)\n";

  /**
   * Runs the benchmark and writes table.md, runs.csv and cactus.svg into a folder.
   *
   * @return on how many files the solvers disagree with each other or with the file's status
   * @throws IOException also if there is no file to solve, or a solver does not start
   */
  public int run(Path inputs, Path reports) throws IOException, InterruptedException {
    List<Task> tasks = tasks(inputs);
    List<Comparison> rows;
    try (Launcher launcher = new Launcher()) {
      tryEachSolver(launcher);
      Files.createDirectories(reports);
      rows = runAll(launcher, tasks);
    }
    progress.clear();
    List<String> names = solvers.stream().map(Contestant::name).toList();
    Results results = new Results(names, rows, limit.toNanos() / 1e9);
    out.print(results.table());
    int disagreements = (int) rows.stream().filter(Comparison::hasDisagreement).count();
    out.println("\nFiles with a disagreement: " + disagreements);
    Files.writeString(reports.resolve("table.md"), results.table());
    Files.writeString(reports.resolve("runs.csv"), results.csv());
    Files.writeString(reports.resolve("cactus.svg"), Cactus.of(results));
    err.println("Wrote table.md, runs.csv and cactus.svg to " + reports);
    return disagreements;
  }

  private List<Task> tasks(Path inputs) throws IOException {
    List<Task> tasks = new ArrayList<>();
    for (Task task : Task.findIn(inputs)) {
      if (task.expected().isEmpty()) {
        err.println("Skipping " + Escapes.plain(task.name()) + ", which has no check-sat");
      } else {
        tasks.add(task);
      }
    }
    if (tasks.isEmpty()) {
      throw new IOException(inputs + " holds no .smt2 file with a check-sat");
    }
    return tasks;
  }

  /** Finds a broken command before the long part, and takes first-run costs out of the times. */
  private void tryEachSolver(Launcher launcher) throws IOException, InterruptedException {
    Path file = launcher.file(TRIAL);
    for (Contestant solver : solvers) {
      String name = Escapes.plain(solver.name());
      Timing run;
      try {
        run = launcher.run(solver, file, limit.plusSeconds(5));
      } catch (IOException e) {
        throw new IOException("the solver " + name + " does not start: " + e.getMessage(), e);
      }
      if (run.answers().isEmpty() && !run.timedOut()) {
        String reason = run.complaint().isEmpty() ? "" : ": " + Escapes.plain(run.complaint());
        throw new IOException("the solver " + name + " does not answer a trivial file" + reason);
      }
      err.printf(Locale.ROOT, "%s takes %.2f s on a trivial file%n", name, run.seconds());
    }
  }

  private List<Comparison> runAll(Launcher launcher, List<Task> tasks)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try {
      // File by file, so that a change in the machine's load falls on all solvers alike.
      List<Future<Timing>> pending = new ArrayList<>();
      for (Task task : tasks) {
        for (Contestant solver : solvers) {
          pending.add(pool.submit(() -> launcher.run(solver, task.file(), limit)));
        }
      }
      List<Comparison> rows = new ArrayList<>();
      for (Task task : tasks) {
        List<Timing> runs = new ArrayList<>();
        for (Contestant solver : solvers) {
          String state = (rows.size() + 1) + "/" + tasks.size() + " " + solver.name() + " on ";
          String line = Escapes.plain(state + task.name());
          progress.update(() -> line.substring(0, Math.min(line.length(), 79)));
          runs.add(pending.get(rows.size() * solvers.size() + runs.size()).get());
        }
        rows.add(new Comparison(task, runs));
        report(rows.get(rows.size() - 1), rows.size() + "/" + tasks.size());
      }
      return rows;
    } catch (ExecutionException e) {
      throw new IOException("a run failed: " + e.getCause(), e);
    } finally {
      pool.shutdownNow();
      pool.awaitTermination(10, TimeUnit.SECONDS);
    }
  }

  private void report(Comparison row, String position) {
    List<String> results = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    if (row.task().expected().stream().anyMatch(status -> status != Status.UNKNOWN)) {
      answers.add("its status is " + Comparison.words(row.task().expected()));
    }
    for (int solver = 0; solver < solvers.size(); solver++) {
      Timing run = row.runs().get(solver);
      String name = solvers.get(solver).name();
      Result result = row.result(solver);
      String time = String.format(Locale.ROOT, "%.2f s", run.seconds());
      results.add(name + " " + (result == Result.SOLVED ? time : result.word()));
      if (!run.answers().isEmpty()) {
        answers.add(name + " says " + Comparison.words(run.answers()));
      }
    }
    progress.clear();
    String file = row.task().name();
    err.println(Escapes.plain(position + " " + file + ": " + String.join(", ", results)));
    if (row.hasDisagreement()) {
      out.println(Escapes.plain("DISAGREEMENT on " + file + ": " + String.join(", ", answers)));
    }
  }
}
