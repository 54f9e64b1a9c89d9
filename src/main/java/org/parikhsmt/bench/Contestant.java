package org.parikhsmt.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A solver, as the command that runs it on one file.
 *
 * @param command the words of the command, in which {@code {}} stands for the file
 * @param builtIn whether the command starts a Java runtime on this class path
 */
public record Contestant(String name, List<String> command, boolean builtIn) {
  /** The solvers on Parikh's own class path. */
  public static final List<String> BUILT_IN = List.of("parikh", "z3", "smtinterpol", "princess");

  private static final String FILE = "{}";
  private static final Pattern PIECE = Pattern.compile("\\s+|'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)");

  /**
   * One of {@link #BUILT_IN}, or else {@code NAME=COMMAND}.
   *
   * @param parikhMain the class that starts Parikh's command line
   * @throws IllegalArgumentException with a message for the user, if it is neither
   */
  public static Contestant parse(String text, String parikhMain) {
    return switch (text) {
      case "parikh" -> java(text, parikhMain, FILE);
      // The peers recurse on the depth of a term.
      case "z3" -> java(text, "-Xss512m", "org.parikhsmt.bench.Z3Main", FILE);
      case "smtinterpol" ->
          java(
              text,
              "-Xss512m",
              "de.uni_freiburg.informatik.ultimate.smtinterpol.Main",
              "-q",
              "-no-success",
              FILE);
      case "princess" ->
          java(
              text,
              "-Xss512m",
              "ap.CmdlMain",
              "+quiet",
              "+incremental",
              "-inputFormat=smtlib",
              FILE);
      default -> custom(text);
    };
  }

  private static Contestant custom(String text) {
    int split = text.indexOf('=');
    List<String> words = split < 1 ? new ArrayList<>() : words(text.substring(split + 1));
    if (words.isEmpty()) {
      throw new IllegalArgumentException(
          "a solver is one of "
              + String.join(", ", BUILT_IN)
              + " or NAME=COMMAND, not '"
              + text
              + "'");
    }
    if (words.stream().noneMatch(word -> word.contains(FILE))) {
      words.add(FILE);
    }
    return new Contestant(text.substring(0, split), List.copyOf(words), false);
  }

  /** Splits at spaces outside quotes. No shell is involved, so a file's name is never code. */
  private static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(command);
    boolean inWord = false;
    for (int at = 0; at < command.length(); at = piece.end()) {
      if (!piece.region(at, command.length()).lookingAt()) {
        throw new IllegalArgumentException("a quote is not closed in: " + command);
      }
      String text = null;
      for (int group = 1; group <= piece.groupCount() && text == null; group++) {
        text = piece.group(group);
      }
      if (text != null) {
        words.add(inWord ? words.remove(words.size() - 1) + text : text);
      }
      inWord = text != null;
    }
    return words;
  }

  /** A Java runtime with this one's heap, collector and class-data options. */
  private static Contestant java(String name, String... arguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-X") || option.startsWith("--")) {
        words.add(option);
      }
    }
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.addAll(List.of(arguments));
    return new Contestant(name, List.copyOf(words), true);
  }

  /** The command for one file. Z3 unpacks its library, which a killed run would leave behind. */
  List<String> commandFor(Path file, Path scratch) {
    List<String> words = new ArrayList<>();
    for (String word : command) {
      boolean literal = builtIn && !word.equals(FILE);
      words.add(literal ? word : word.replace(FILE, file.toAbsolutePath().toString()));
    }
    if (builtIn) {
      words.add(1, "-Djava.io.tmpdir=" + scratch);
    }
    return words;
  }
}
