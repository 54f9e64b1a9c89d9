package org.parikhsmt.cli;

import java.io.File;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.Script.Feature;
import org.parikhsmt.SolverOptions;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.solve.Settings;

/**
 * The flags for running a script. They are read by hand because picocli takes longer to start than
 * a small script takes to solve, and because Z3's and cvc5's flags follow no one convention.
 */
final class Arguments {
  private static final int MAX_THREADS = 1024;

  boolean help;
  boolean version;

  /** The script, or null for standard input. */
  @Nullable String file;

  private Engine engine = Engine.AUTO;
  private Set<String> searches = Settings.ALL_SEARCHES;
  private long seed;
  private int threads = Math.min(2, Runtime.getRuntime().availableProcessors());
  private @Nullable Duration timeout;
  private long memory = Long.MAX_VALUE;
  final Set<Feature> features = new HashSet<>(Set.of(Feature.WRITE_FILES));

  private final Deque<String> rest;
  private boolean hasInput;

  Arguments(String... args) throws UsageException {
    rest = new ArrayDeque<>(Arrays.asList(args));
    boolean flags = true;
    while (!rest.isEmpty()) {
      String word = rest.remove();
      if (flags && word.equals("--")) {
        flags = false;
      } else if (flags && word.length() > 1 && word.startsWith("-")) {
        flag(word);
      } else if (!flags || !z3Parameter(word)) {
        input(word);
      }
    }
  }

  SolverOptions options() {
    SolverOptions options =
        SolverOptions.defaults()
            .withEngine(engine)
            .withSearches(searches)
            .withSeed(seed)
            .withThreads(threads)
            .withMemoryMegabytes(memory >> 20);
    return timeout == null ? options : options.withTimeout(timeout);
  }

  private void input(String word) throws UsageException {
    if (hasInput && file != null && Main.SUBCOMMANDS.contains(file)) {
      throw new UsageException("the command '" + file + "' must come first, before any option");
    } else if (hasInput) {
      String hint = file == null ? "" : Spelling.hint(file, Main.SUBCOMMANDS);
      throw new UsageException("only one file can be run, but '" + word + "' is a second" + hint);
    }
    hasInput = true;
    file = word.equals("-") ? null : word;
  }

  private void flag(String word) throws UsageException {
    int split = word.indexOf(word.startsWith("--") ? '=' : ':');
    String name = split < 0 ? word : word.substring(0, split);
    String attached = split < 0 ? null : word.substring(split + 1);
    switch (name) {
      case "--engine" -> engine = engine(value(name, attached));
      case "--searches" -> searches = searches(value(name, attached));
      case "--timeout", "-T" -> timeout = Quantities.seconds(name, value(name, attached));
      case "-t", "--tlimit", "--tlimit-per" -> timeout = millis(name, value(name, attached));
      case "--memory", "-memory" -> memory = Quantities.megabytes(name, value(name, attached));
      case "--seed", "--random-seed" -> seed = seed(name, value(name, attached));
      case "--threads" ->
          threads = (int) Quantities.whole(name, value(name, attached), 1, MAX_THREADS);
      case "--lang", "--input-language", "--output-lang", "-L" -> language(value(name, attached));
      case "-v", "--force-logic" -> value(name, attached);
      default -> toggle(word);
    }
  }

  private void toggle(String word) throws UsageException {
    switch (word) {
      case "--help", "-h", "-?" -> help = true;
      case "--version", "-version", "-V" -> version = true;
      case "--model", "-model", "--dump-models" -> features.add(Feature.PRINT_MODELS);
      case "--stats", "-st" -> features.add(Feature.PRINT_STATISTICS);
      // Z3's and cvc5's flags for what is always so here.
      case "-in", "-smt2", "-nw", "-q", "--quiet", "-i", "--incremental" -> {}
      case "--interactive", "--no-interactive", "--no-interactive-prompt" -> {}
      case "-m", "--produce-models", "--produce-assignments", "--produce-unsat-assumptions" -> {}
      case "--print-success" -> features.add(Feature.PRINT_SUCCESS);
      case "--produce-unsat-cores" -> features.add(Feature.PRODUCE_CORES);
      default -> {
        List<String> known =
            List.of(
                ("--engine --searches --timeout --memory --seed --threads --model --stats"
                        + " --version --help")
                    .split(" ", -1));
        throw new UsageException("unknown option '" + word + "'" + Spelling.hint(word, known));
      }
    }
  }

  /** Takes a word such as smt.random_seed=42, unless a file has that name. */
  private boolean z3Parameter(String word) throws UsageException {
    int split = word.indexOf('=');
    if (split < 0 || !word.matches("[\\w.]+=[^/\\\\]*") || word.endsWith(".smt2")) {
      return false;
    } else if (new File(word).exists()) {
      return false;
    }
    String name = word.substring(0, split);
    String value = word.substring(split + 1);
    if (name.equals("smt.random_seed")) {
      seed = seed(name, value);
    } else if (name.equals("timeout")) {
      timeout = millis(name, value);
    }
    return true;
  }

  private String value(String name, @Nullable String attached) throws UsageException {
    String value = attached != null ? attached : rest.poll();
    if (value == null) {
      throw new UsageException(name + " needs a value");
    }
    return value;
  }

  private static @Nullable Duration millis(String name, String value) throws UsageException {
    long millis = Quantities.whole(name, value, 0, Long.MAX_VALUE);
    return millis == 0 ? null : Duration.ofMillis(millis);
  }

  private static long seed(String name, String value) throws UsageException {
    return Quantities.whole(name, value, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  private static void language(String value) throws UsageException {
    if (!value.startsWith("smt") || value.contains("1")) {
      throw new UsageException("the only language is smt2, not '" + value + "'");
    }
  }

  private static Engine engine(String value) throws UsageException {
    return switch (value) {
      case "auto" -> Engine.AUTO;
      case "automaton" -> Engine.AUTOMATON;
      case "reference" -> Engine.REFERENCE;
      default ->
          throw new UsageException(
              "--engine takes auto, automaton or reference, not '" + value + "'");
    };
  }

  private static Set<String> searches(String value) throws UsageException {
    Set<String> names = new HashSet<>();
    for (String name : value.equals("none") ? new String[0] : value.split(",", -1)) {
      if (!Settings.ALL_SEARCHES.contains(name)) {
        throw new UsageException(
            "--searches takes none or a list from " + searchNames() + ", not '" + name + "'");
      }
      names.add(name);
    }
    return Set.copyOf(names);
  }

  static String searchNames() {
    return String.join(",", new TreeSet<>(Settings.ALL_SEARCHES));
  }
}
