package org.parikhsmt.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.fuzz.Fuzzer;
import org.parikhsmt.fuzz.Z3;
import org.parikhsmt.fuzz.calls.CallSequence;
import org.parikhsmt.fuzz.calls.CallSequence.Emptiness;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.progress.ProgressLine;
import org.parikhsmt.tuning.SelfChecks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fuzz",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Compare Parikh with Z3 on generated cases, or on your own files.",
      "Exits with 1 if they disagree. --timeout limits each check by Parikh (default: 2, or 10 for"
          + " files)."
    })
final class FuzzCommand implements Callable<Integer> {
  private static final long DEFAULT_CASES = 1000;
  private static final int MOST_JOBS = 1024;

  @Parameters(paramLabel = "FILE|DIR", description = "Scripts, or folders of .smt2 files.")
  private List<Path> inputs = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The first case's seed (default: 0).")
  private long seed;

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "Run this many consecutive seeds (default: 1000, or no limit with --seconds).")
  private @Nullable Long cases;

  @Option(names = "--seconds", paramLabel = "S", description = "Begin no case after this long.")
  private @Nullable Double seconds;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      split = ",",
      description = "Generate only these kinds of case: ${COMPLETION-CANDIDATES}.")
  private List<Profile> profiles = new ArrayList<>();

  @Option(names = "--javasmt", description = "Generate JavaSMT calls instead of scripts.")
  private boolean javaSmt;

  @Option(names = "--proofs", description = "Have SMTInterpol check a proof of every unsat.")
  private boolean proofs;

  @Option(names = "--jobs", paramLabel = "N", description = "Use this many threads (default: 1).")
  private int jobs = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save findings here (default: fuzz-findings).")
  private Path folder = Path.of("fuzz-findings");

  @Option(
      names = "--z3-timeout",
      paramLabel = "SECONDS",
      description = "Z3's time for each check (default: 0.1, or 10 for files).")
  private @Nullable Double z3Seconds;

  @Mixin private LimitOptions limits = new LimitOptions();

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, InterruptedException {
    // Both must be on before the first class of the solver is initialised.
    System.setProperty(SelfChecks.PROPERTY, "true");
    FuzzCommand.class.getClassLoader().setPackageAssertionStatus("org.parikhsmt", true);
    validate();
    List<Path> files = files();
    try (Interruption interruption = Interruption.watch();
        ProgressLine progress = ProgressLine.onStandardError()) {
      // Before any class that mentions JavaSMT is linked.
      Z3.require();
      return run(new Fuzzer(options(interruption), System.out, progress), files) == 0
          ? 0
          : Failures.ERROR;
    } catch (Z3.Unavailable e) {
      System.err.println("parikh: " + e.getMessage());
      return Failures.BAD_USAGE;
    }
  }

  private long run(Fuzzer fuzzer, List<Path> files) throws InterruptedException {
    if (proofs) {
      fuzzer.checkProofs();
    }
    if (!files.isEmpty()) {
      return fuzzer.files(files, seed);
    }
    long count = requireNonNullElse(cases, seconds == null ? DEFAULT_CASES : Long.MAX_VALUE);
    if (javaSmt) {
      return fuzzer.calls(seed, count, FuzzCommand::calls);
    }
    return fuzzer.generated(seed, count, profiles.isEmpty() ? List.of(Profile.values()) : profiles);
  }

  private static Fuzzer.Calls calls(long seed) {
    CallSequence.Result result = CallSequence.run(seed);
    return new Fuzzer.Calls(
        result.outcome() == Emptiness.AGREED,
        result.outcome() == Emptiness.DISAGREEMENT,
        result.sat(),
        result.unsat(),
        result.trace());
  }

  private Fuzzer.Options options(Interruption interruption) {
    long start = System.nanoTime();
    long nanos = seconds == null ? Long.MAX_VALUE : duration(seconds).toNanos();
    BooleanSupplier over = () -> interruption.isRequested() || System.nanoTime() - start > nanos;
    Duration timeout = requireNonNullElse(limits.timeout(), duration(inputs.isEmpty() ? 2 : 10));
    Duration z3Timeout = duration(requireNonNullElse(z3Seconds, inputs.isEmpty() ? 0.1 : 10));
    return new Fuzzer.Options(jobs, timeout, limits.memoryBytes(), z3Timeout, folder, over);
  }

  private static Duration duration(double seconds) {
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  private void validate() {
    expect(cases == null || cases > 0, "--cases takes a positive number");
    expect(seconds == null || seconds > 0, "--seconds takes a positive number");
    expect(z3Seconds == null || z3Seconds > 0, "--z3-timeout takes a positive number");
    expect(jobs >= 1 && jobs <= MOST_JOBS, "--jobs takes a number from 1 to " + MOST_JOBS);
    expect(
        inputs.isEmpty() || (cases == null && profiles.isEmpty() && !javaSmt),
        "--cases, --profile and --javasmt do not go with files");
    expect(
        !javaSmt || (profiles.isEmpty() && z3Seconds == null && limits.timeout() == null),
        "--profile, --timeout and --z3-timeout do not go with --javasmt");
    expect(!javaSmt || !proofs, "--proofs does not go with --javasmt");
    expect(!Files.exists(folder) || Files.isDirectory(folder), folder + " is not a folder");
  }

  private void expect(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        // With the dot, the walk enters a folder that is given as a link.
        Path root = Files.isSymbolicLink(input) ? input.resolve(".") : input;
        try (Stream<Path> walk = Files.walk(root)) {
          List<Path> found =
              walk.filter(p -> p.toString().endsWith(".smt2") && Files.isRegularFile(p)).toList();
          expect(!found.isEmpty(), input + " holds no .smt2 file");
          found.stream().sorted().forEach(files::add);
        }
      } else if (Files.exists(input)) {
        files.add(input);
      } else {
        throw new NoSuchFileException(input.toString());
      }
    }
    return files;
  }
}
