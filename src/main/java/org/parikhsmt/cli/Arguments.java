package org.parikhsmt.cli;

import java.io.File;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.modelfile.ModelFile;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Options;
import org.parikhsmt.smtlib.interpret.Switch;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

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

  /** Where verdicts and proofs go, if anywhere. */
  @Nullable String proofFile;

  /** The file with a starting solution, if any. */
  @Nullable String startFile;

  boolean progress;
  boolean json;
  double gap;

  private Engine engine = Engine.AUTO;
  private Set<String> searches = Settings.ALL_SEARCHES;
  private long seed;
  private int threads = Math.min(2, Runtime.getRuntime().availableProcessors());

  /** The time that each flag has given; the shortest holds. */
  private final Map<String, @Nullable Duration> timeouts = new HashMap<>();

  private long memory = Long.MAX_VALUE;
  private final Map<String, String> presets = new LinkedHashMap<>();

  /** The options that ask for replies which cannot be given. */
  final List<String> unsupported = new ArrayList<>();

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

  Configuration configuration() {
    Duration shortest = null;
    for (Duration timeout : timeouts.values()) {
      if (timeout != null && (shortest == null || timeout.compareTo(shortest) < 0)) {
        shortest = timeout;
      }
    }
    return new Configuration(
        new Settings(engine, searches, seed, threads),
        shortest,
        memory,
        Tuning.DEFAULT,
        presets,
        true);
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
      case "--proof" -> {
        proofFile = value(name, attached);
        preset(Switch.PROOFS.option(), "true");
      }
      case "--start" -> startFile = value(name, attached);
      case "--gap" -> gap = Quantities.fraction(name, value(name, attached));
      case "--format" -> json = isJson(value(name, attached));
      case "--searches" -> searches = searches(value(name, attached));
      case "--timeout", "-T" -> timeouts.put(name, Quantities.seconds(name, value(name, attached)));
      case "-t", "--tlimit", "--tlimit-per" ->
          timeouts.put(name, millis(name, value(name, attached)));
      case "--memory", "-memory" -> memory = Quantities.megabytes(name, value(name, attached));
      case "--seed", "--random-seed", "-s" -> seed = seed(name, value(name, attached));
      case "--threads" ->
          threads = (int) Quantities.whole(name, value(name, attached), 1, MAX_THREADS);
      case "--lang", "--input-language", "--output-lang", "-L" -> language(value(name, attached));
      case "-file" -> input(value(name, attached));
      case "--force-logic", "--rlimit", "--rlimit-per" -> value(name, attached);
      case "-v" -> {
        // Z3's takes a level, and cvc5's does not.
        String next = rest.peek();
        if (attached == null
            && next != null
            && next.matches("[0-9]+")
            && !new File(next).exists()) {
          rest.remove();
        }
      }
      default -> toggle(word);
    }
  }

  private void toggle(String word) throws UsageException {
    switch (word) {
      case "--help", "-h", "-?" -> help = true;
      case "--version", "-version", "-V" -> version = true;
      case "--no-automata" -> searches = Settings.NO_AUTOMATA;
      case "--model", "-model" -> preset(Switch.PRINT_MODELS.option(), "true");
      case "--progress" -> progress = true;
      case "--why" -> {
        preset(Switch.CORE_LINES.option(), "true");
        preset(Switch.PRINT_CORES.option(), "true");
        preset(Switch.MINIMAL_CORES.option(), "true");
      }
      case "-st" -> preset(Switch.PRINT_STATISTICS.option(), "true");
      case "--minimal-cores", "--minimal-unsat-cores" -> {
        preset(Switch.CORES.option(), "true");
        preset(Switch.MINIMAL_CORES.option(), "true");
      }
      // Z3's and cvc5's flags for what is always so here.
      case "-in", "-smt2", "-nw", "-q", "--quiet", "-i", "--incremental" -> {}
      case "--interactive", "--no-interactive", "--no-interactive-prompt" -> {}
      case "-m", "--produce-models", "--produce-assignments", "--produce-unsat-assumptions" -> {}
      case "--check-models", "--strict-parsing", "--no-strict-parsing", "--no-incremental" -> {}
      default -> {
        if (word.startsWith("--") && Switch.named(word.substring(2)) != null) {
          preset(word.substring(2), "true");
          return;
        }
        List<String> known =
            List.of(
                ("--engine --searches --timeout --memory --seed --threads --model --stats"
                        + " --minimal-cores --proof --no-automata --progress --gap --start --format --why"
                        + " --version --help")
                    .split(" ", -1));
        throw new UsageException("unknown option '" + word + "'" + Spelling.hint(word, known));
      }
    }
  }

  /** Takes a word such as smt.random_seed=42, unless a file has that name. */
  private boolean z3Parameter(String word) throws UsageException {
    int split = word.indexOf('=');
    if (split < 0
        || !word.matches("[\\w.]+=[^/\\\\]*")
        || word.endsWith(".smt2")
        || ModelFile.isModel(word)) {
      return false;
    } else if (new File(word).exists()) {
      return false;
    }
    String name = word.substring(0, split);
    String value = word.substring(split + 1);
    switch (Switch.spelling(name)) {
      case "smt.random-seed" -> seed = seed(name, value);
      case "timeout" -> timeouts.put(name, millis(name, value));
      default -> preset(name, value);
    }
    return true;
  }

  private void preset(String name, String value) throws UsageException {
    try {
      if (Options.cannotHonour(name, value)) {
        unsupported.add(name);
      }
    } catch (Options.Misfit e) {
      throw new UsageException(name + " " + e.getMessage() + ", not '" + value + "'");
    }
    presets.put(name, value);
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

  private static boolean isJson(String value) throws UsageException {
    if (!value.equals("json") && !value.equals("text")) {
      throw new UsageException("--format takes text or json, not '" + value + "'");
    }
    return value.equals("json");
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
