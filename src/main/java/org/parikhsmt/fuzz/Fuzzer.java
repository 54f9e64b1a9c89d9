package org.parikhsmt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.parikhsmt.fuzz.Campaign.Worker;
import org.parikhsmt.fuzz.Findings.Source;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.generate.FuzzCase;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.SexpReader;
import org.parikhsmt.progress.ProgressLine;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.tuning.SelfChecks;

/** One campaign against Z3: over generated cases, a user's files, or sequences of API calls. */
public final class Fuzzer {
  /** How far past its time limit a check must be before it counts as stuck. */
  private static final Duration GRACE = Duration.ofSeconds(60);

  /**
   * What a campaign may use.
   *
   * @param jobs the number of threads
   * @param timeout Parikh's time for one check
   * @param memory Parikh's bytes for one check
   * @param z3Timeout Z3's time for one check
   * @param folder where findings are saved
   * @param over whether to begin no more cases
   */
  public record Options(
      int jobs,
      Duration timeout,
      long memory,
      Duration z3Timeout,
      Path folder,
      BooleanSupplier over) {}

  /** How a sequence of calls went; the trace lists the calls and ends with what happened. */
  public record Calls(boolean agreed, boolean wrong, int sat, int unsat, String trace) {}

  private final Options options;
  private final PrintStream out;
  private final ProgressLine progress;
  private final Tally tally = new Tally();
  private final Findings findings;
  private final Watchdog watchdog;
  private boolean proofs;

  /** Findings and the summary go to {@code out}. Throws {@link Z3.Unavailable}. */
  public Fuzzer(Options options, PrintStream out, ProgressLine progress) {
    Z3.require();
    if (!SelfChecks.areActive()) {
      throw new IllegalStateException("the solver was loaded without its self-checks");
    }
    this.options = options;
    this.out = out;
    this.progress = progress;
    findings = new Findings(options.folder(), tally, this::say);
    watchdog = new Watchdog(options.timeout().plus(GRACE), findings);
  }

  /**
   * Has every {@code unsat} proved and the proof checked, in place of the other engines and the
   * variants.
   */
  public void checkProofs() {
    proofs = true;
  }

  /** Runs the cases of consecutive seeds on every engine, and returns the disagreements. */
  public long generated(long firstSeed, long cases, List<Profile> profiles)
      throws InterruptedException {
    return generated(
        firstSeed,
        cases,
        profiles,
        seed ->
            Contender.all(options.timeout(), options.memory(), seed).stream()
                .limit(proofs ? 1 : Long.MAX_VALUE)
                .toList());
  }

  long generated(
      long firstSeed, long cases, List<Profile> profiles, LongFunction<List<Subject>> subjects)
      throws InterruptedException {
    Job job =
        (judge, number) -> {
          long seed = firstSeed + number;
          Profile profile = Profile.choose(profiles, seed);
          Source source =
              new Source(
                  profile + "-" + seed,
                  (proofs ? "--proofs " : "")
                      + "--profile "
                      + profile
                      + " --seed "
                      + seed
                      + " --cases 1");
          Examiner examiner =
              new Examiner(judge, subjects.apply(seed), tally, findings, watchdog, source);
          FuzzCase input = profile.generate(seed);
          List<Ruling> rulings = examiner.compare(profile.toString(), input);
          if (proofs) {
            prove(examiner, input.script(), seed);
          } else if (Ruling.fault(rulings).isEmpty()) {
            examiner.vary(input, rulings, seed);
            Configuration varied =
                Contender.varied(options.timeout(), options.memory(), seed, Map.of());
            examiner.examine(
                CutCheck.NAME, input.script(), new CutCheck(varied, judge.oracle, seed)::run);
            if (input.countable()) {
              examiner.count(input.script(), CountCheck.of(options.timeout(), options.memory()));
            }
          }
        };
    run(cases, () -> withOracle(true, job));
    return close(firstSeed);
  }

  /** Runs each file on the default engine, and returns the disagreements. */
  public long files(List<Path> files, long seed) throws InterruptedException {
    List<Subject> auto = List.of(Contender.auto(options.timeout(), options.memory(), seed));
    Job job = (judge, number) -> compare(files.get((int) number), judge, auto);
    run(files.size(), () -> withOracle(false, job));
    out.print(tally.summary());
    return tally.disagreements();
  }

  private void compare(Path file, Judge judge, List<Subject> subjects) {
    CommandList script;
    try {
      script = CommandList.parse(new String(Files.readAllBytes(file), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SexpReader.Malformed e) {
      say(file + ": not compared: " + e.getMessage());
      return;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.smt2$", "");
    Source source = new Source(name, file.toString());
    Examiner examiner = new Examiner(judge, subjects, tally, findings, watchdog, source);
    List<Ruling> rulings = examiner.compare("files", FuzzCase.of(script));
    say(file + ": " + Ruling.outline(rulings));
    if (proofs) {
      prove(examiner, script, 0);
    }
  }

  private void prove(Examiner examiner, CommandList script, long seed) {
    examiner.examine(
        ProofCheck.NAME, script, ProofCheck.of(options.timeout(), options.memory(), seed)::run);
  }

  /** Runs the call sequences of consecutive seeds, and returns the disagreements. */
  public long calls(long firstSeed, long cases, LongFunction<Calls> sequences)
      throws InterruptedException {
    String name = "JavaSMT sequences";
    Worker worker =
        number -> {
          long seed = firstSeed + number;
          Source source = new Source("calls-" + seed, "--javasmt --seed " + seed + " --cases 1");
          Calls calls =
              watchdog.watch(source, name, new CommandList(List.of()), () -> sequences.apply(seed));
          tally.count("javasmt", Oracle.Opinion.SAT, calls.sat());
          tally.count("javasmt", Oracle.Opinion.UNSAT, calls.unsat());
          tally.count(
              name, calls.wrong() ? Grade.WRONG : calls.agreed() ? Grade.AGREED : Grade.UNKNOWN);
          if (calls.wrong()) {
            findings.trace(source, calls.trace());
          }
          tally.countCase();
        };
    run(cases, () -> worker);
    return close(firstSeed);
  }

  Tally tally() {
    return tally;
  }

  private interface Job {
    void run(Judge judge, long number);
  }

  private Worker withOracle(boolean generated, Job job) {
    Oracle oracle = new Oracle(options.z3Timeout(), generated);
    Judge judge = new Judge(oracle, generated);
    return new Worker() {
      @Override
      public void run(long number) {
        job.run(judge, number);
        tally.countCase();
      }

      @Override
      public void close() {
        oracle.close();
      }
    };
  }

  private void run(long cases, Supplier<Worker> workers) throws InterruptedException {
    try {
      new Campaign(cases, options.over())
          .run(options.jobs(), workers, watchdog, () -> progress.update(tally::progress));
    } finally {
      progress.clear();
    }
  }

  private long close(long firstSeed) {
    out.print(tally.summary());
    if (tally.cases() > 0) {
      out.println("seeds: " + firstSeed + " to " + (firstSeed + tally.cases() - 1));
    }
    return tally.disagreements();
  }

  private void say(String text) {
    synchronized (progress) {
      progress.clear();
      out.println(text);
    }
  }
}
