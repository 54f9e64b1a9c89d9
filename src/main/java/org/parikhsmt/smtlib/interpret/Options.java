package org.parikhsmt.smtlib.interpret;

import static java.math.BigInteger.TEN;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command.SetOption;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Rational;

/** What {@code set-option} changes and {@code get-option} reports. */
public final class Options {
  /** A value that does not fit its option. The message says what would. */
  public static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misfit(String message) {
      super(message, null, false, false);
    }
  }

  private static final int MOST_DECIMALS = 10_000;

  final Channel regular;
  final Channel diagnostic;
  private final boolean writesFiles;
  final Set<Switch> on = new HashSet<>();
  Settings settings;
  Priority priority = Priority.LEXICOGRAPHIC;
  @Nullable Duration timeout;
  private int decimals = 10;

  /** The values as they were set, for the options that have no other record. */
  private final Map<String, String> written = new HashMap<>();

  Options(Configuration start, Appendable stdout, Appendable stderr) {
    writesFiles = start.writesFiles();
    regular = new Channel("stdout", stdout, stderr);
    diagnostic = new Channel("stderr", stdout, stderr);
    settings = start.settings();
    timeout = start.timeout();
    for (Map.Entry<String, String> preset : start.presets().entrySet()) {
      set(preset.getKey(), preset.getValue());
    }
  }

  /**
   * Whether a preset asks for replies that cannot be given. Throws {@link Misfit} at a bad value.
   */
  public static boolean cannotHonour(String name, String value) {
    return !new Options(Configuration.DEFAULT, Writer.nullWriter(), Writer.nullWriter())
            .set(name, value)
        && value.equals("true")
        && isMissingFeature(Switch.spelling(name));
  }

  private static boolean isMissingFeature(String name) {
    return name.equals("model.v1") || name.equals("model.v2");
  }

  /** Sets an option, and says whether it is supported. */
  boolean set(SetOption option, Chunk chunk) {
    Token value = option.value();
    try {
      return set(option.keyword().substring(1), chunk.text(value, value));
    } catch (Misfit e) {
      String message = String.valueOf(e.getMessage());
      throw chunk.malformed(
          value, message.startsWith("takes") ? option.keyword() + " " + message : message);
    }
  }

  private boolean set(String given, String value) {
    String name = Switch.spelling(given);
    Switch toggled = Switch.named(name);
    if (toggled != null) {
      if (flag(value)) {
        on.add(toggled);
      } else {
        on.remove(toggled);
      }
      return true;
    } else if (isMissingFeature(name)) {
      return !flag(value);
    }
    switch (name) {
      case "smtlib2-compliant" -> {
        if (flag(value)) {
          on.add(Switch.PRINT_SUCCESS);
        }
      }
      case "opt.priority" ->
          priority =
              // Z3 also takes the word as a string or between bars.
              switch (value.replaceFirst("^([\"|])(.*)\\1$", "$2")) {
                case "lex" -> Priority.LEXICOGRAPHIC;
                case "box" -> Priority.BOX;
                case "pareto" -> Priority.PARETO;
                default -> throw new Misfit("takes lex, box or pareto");
              };
      case "regular-output-channel" -> redirect(regular, value);
      case "diagnostic-output-channel" -> redirect(diagnostic, value);
      case "random-seed", "seed", "smt.random-seed" ->
          settings =
              new Settings(
                  settings.engine(),
                  settings.searches(),
                  numeral(value).longValue(),
                  settings.threads());
      case "timeout", "tlimit-per", "solver.timeout", "opt.timeout" -> {
        BigInteger millis = numeral(value);
        boolean none = millis.signum() == 0 || millis.bitLength() > 40;
        timeout = none ? null : Duration.ofMillis(millis.longValue());
      }
      case "pp.decimal-precision" ->
          decimals = numeral(value).min(BigInteger.valueOf(MOST_DECIMALS)).intValue();
      case "produce-models", "produce-assignments", "produce-unsat-assumptions" -> flag(value);
      case "verbosity" -> numeral(value);
      case "reproducible-resource-limit" -> {
        return numeral(value).signum() == 0;
      }
      default -> {
        if (!tunesAnotherSolver(name)) {
          return false;
        }
      }
    }
    if (!value.equals("(")) {
      written.put(name, value);
    }
    return true;
  }

  boolean has(Switch wanted) {
    return on.contains(wanted);
  }

  boolean tracksCores() {
    return has(Switch.CORES) || has(Switch.PRINT_CORES);
  }

  /** A client that asks for "success" counts lines. */
  boolean oneLine() {
    return has(Switch.PRINT_SUCCESS) || has(Switch.SINGLE_LINE);
  }

  /** A Real. As in Z3, a question mark ends a decimal that is cut short. */
  String real(Rational value) {
    if (!has(Switch.DECIMALS) || value.isWhole()) {
      return Printer.real(value);
    }
    BigInteger numerator = value.numerator();
    BigInteger[] digits =
        numerator.abs().multiply(TEN.pow(decimals)).divideAndRemainder(value.denominator());
    BigDecimal cut = new BigDecimal(digits[0], decimals);
    String size =
        digits[1].signum() == 0
            ? cut.stripTrailingZeros().toPlainString()
            : cut.toPlainString() + "?";
    return numerator.signum() < 0 ? "(- " + size + ")" : size;
  }

  String get(String keyword) {
    String name = Switch.spelling(keyword.substring(1));
    Switch asked = Switch.named(name);
    if (asked != null || isMissingFeature(name)) {
      return String.valueOf(asked != null && has(asked));
    }
    return switch (name) {
      case "regular-output-channel" -> Text.literal(regular.name());
      case "diagnostic-output-channel" -> Text.literal(diagnostic.name());
      case "opt.priority" -> written.getOrDefault(name, "lex");
      case "random-seed", "seed" -> Long.toUnsignedString(settings.seed());
      case "timeout", "tlimit-per" -> String.valueOf(timeout == null ? 0 : timeout.toMillis());
      case "produce-models", "produce-assignments", "produce-unsat-assumptions" ->
          written.getOrDefault(name, "true");
      case "verbosity", "reproducible-resource-limit" -> written.getOrDefault(name, "0");
      default -> written.getOrDefault(name, "unsupported");
    };
  }

  /** Closes the files that the channels write to. */
  void close() throws IOException {
    regular.redirect("stdout");
    diagnostic.redirect("stderr");
  }

  // Z3 names most of its options module.name.
  private static boolean tunesAnotherSolver(String name) {
    return switch (name) {
      case "auto-config",
          "model",
          "model-validate",
          "model-compress",
          "rlimit",
          "memory-max-size",
          "type-check",
          "well-sorted-check",
          "warning",
          "verbose",
          "trace",
          "encoding",
          "print-warning",
          "int-real-coercions",
          "expand-definitions",
          "incremental",
          "check-models",
          "strict-parsing" ->
          true;
      default -> name.indexOf('.') > 0;
    };
  }

  private static boolean flag(String value) {
    if (!value.equals("true") && !value.equals("false")) {
      throw new Misfit("takes true or false");
    }
    return value.equals("true");
  }

  private static BigInteger numeral(String value) {
    if (!Numerals.areDigits(value, 0, value.length(), 10)) {
      throw new Misfit("takes a numeral");
    }
    return Numerals.parse(value, 0, value.length());
  }

  private void redirect(Channel channel, String value) {
    if (value.length() < 2 || !value.startsWith("\"")) {
      throw new Misfit("takes a string");
    }
    String target = value.substring(1, value.length() - 1).replace("\"\"", "\"");
    if (Channel.isFile(target) && !writesFiles) {
      throw new Misfit("output cannot go to a file here");
    }
    try {
      channel.redirect(target);
    } catch (IOException e) {
      throw new Misfit("cannot write to '" + Text.shown(target) + "'");
    }
  }
}
