package org.parikhsmt.smtlib.interpret;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Ranking;
import org.parikhsmt.smtlib.interpret.Configuration.Feature;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.SmtLibLexer;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command.SetOption;
import org.parikhsmt.solve.Settings;

/** What {@code set-option} changes and {@code get-option} reports. */
final class Options {
  final Channel regular;
  final Channel diagnostic;
  private final Configuration start;
  boolean printSuccess;
  boolean globalDeclarations;
  boolean produceCores;
  boolean keepAssertionText;
  Settings settings;
  Ranking ranking = Ranking.LEXICOGRAPHIC;
  @Nullable Duration timeout;

  /** The values of the options that are accepted but change nothing. */
  private final Map<String, String> inert = new HashMap<>();

  Options(Configuration start, Appendable stdout, Appendable stderr) {
    this.start = start;
    regular = new Channel("stdout", stdout, stderr);
    diagnostic = new Channel("stderr", stdout, stderr);
    settings = start.settings();
    timeout = start.timeout();
    printSuccess = start.has(Feature.PRINT_SUCCESS);
    produceCores = start.has(Feature.PRODUCE_CORES);
  }

  static boolean makesDeclarationsGlobal(String keyword) {
    return keyword.equals(":global-declarations") || keyword.equals(":global-decls");
  }

  /** Sets an option, and says whether it is supported. */
  boolean set(SetOption option, Chunk chunk) {
    String keyword = option.keyword();
    switch (keyword) {
      case ":print-success" -> printSuccess = flag(option, chunk);
      case ":global-declarations", ":global-decls" -> globalDeclarations = flag(option, chunk);
      case ":produce-unsat-cores" -> produceCores = flag(option, chunk);
      case ":produce-assertions", ":interactive-mode" -> keepAssertionText = flag(option, chunk);
      case ":opt.priority" ->
          ranking =
              switch (option.value().getText()) {
                case "lex" -> Ranking.LEXICOGRAPHIC;
                case "box" -> Ranking.BOX;
                case "pareto" -> Ranking.PARETO;
                default ->
                    throw chunk.malformed(option.value(), keyword + " takes lex, box or pareto");
              };
      case ":regular-output-channel" -> redirect(regular, option, chunk);
      case ":diagnostic-output-channel" -> redirect(diagnostic, option, chunk);
      case ":random-seed", ":seed", ":smt.random_seed", ":smt.random-seed" -> {
        long seed = numeral(option, chunk).longValue();
        settings = new Settings(settings.engine(), settings.searches(), seed, settings.threads());
      }
      case ":timeout", ":tlimit-per" -> {
        BigInteger millis = numeral(option, chunk);
        boolean none = millis.signum() == 0 || millis.bitLength() > 40;
        timeout = none ? null : Duration.ofMillis(millis.longValue());
      }
      case ":produce-models", ":produce-assignments", ":produce-unsat-assumptions" ->
          inert.put(keyword, String.valueOf(flag(option, chunk)));
      case ":verbosity" -> inert.put(keyword, numeral(option, chunk).toString());
      case ":produce-proofs", ":produce-interpolants" -> {
        return !flag(option, chunk);
      }
      case ":reproducible-resource-limit" -> {
        return numeral(option, chunk).signum() == 0;
      }
      default -> {
        if (!tunesAnotherSolver(keyword)) {
          return false;
        }
        if (option.value().getType() != SmtLibLexer.OPEN) {
          inert.put(keyword, chunk.text(option.value(), option.value()));
        }
      }
    }
    return true;
  }

  String get(String keyword) {
    return switch (keyword) {
      case ":print-success" -> String.valueOf(printSuccess);
      case ":global-declarations", ":global-decls" -> String.valueOf(globalDeclarations);
      case ":produce-unsat-cores" -> String.valueOf(produceCores);
      case ":produce-assertions", ":interactive-mode" -> String.valueOf(keepAssertionText);
      case ":regular-output-channel" -> Text.literal(regular.name());
      case ":diagnostic-output-channel" -> Text.literal(diagnostic.name());
      case ":opt.priority" ->
          ranking == Ranking.LEXICOGRAPHIC ? "lex" : ranking.name().toLowerCase(Locale.ROOT);
      case ":random-seed", ":seed" -> Long.toUnsignedString(settings.seed());
      case ":timeout", ":tlimit-per" -> String.valueOf(timeout == null ? 0 : timeout.toMillis());
      case ":produce-models", ":produce-assignments", ":produce-unsat-assumptions" ->
          inert.getOrDefault(keyword, "true");
      case ":produce-proofs", ":produce-interpolants" -> "false";
      case ":verbosity", ":reproducible-resource-limit" -> inert.getOrDefault(keyword, "0");
      default -> inert.getOrDefault(keyword, "unsupported");
    };
  }

  /** Closes the files that the channels write to. */
  void close() throws IOException {
    regular.redirect("stdout");
    diagnostic.redirect("stderr");
  }

  // Z3 names most of its options module.name.
  private static boolean tunesAnotherSolver(String keyword) {
    return switch (keyword.replace('_', '-')) {
      case ":auto-config",
          ":smtlib2-compliant",
          ":model",
          ":model-validate",
          ":model-compress",
          ":unsat-core",
          ":proof",
          ":rlimit",
          ":memory-max-size",
          ":type-check",
          ":well-sorted-check",
          ":warning",
          ":verbose",
          ":stats",
          ":trace",
          ":encoding",
          ":print-warning",
          ":int-real-coercions",
          ":expand-definitions",
          ":incremental" ->
          true;
      default -> keyword.indexOf('.') > 0;
    };
  }

  static boolean flag(SetOption option, Chunk chunk) {
    Token value = option.value();
    String text = value.getText();
    if (value.getType() != SmtLibLexer.SYMBOL || !(text.equals("true") || text.equals("false"))) {
      throw chunk.malformed(value, option.keyword() + " takes true or false");
    }
    return text.equals("true");
  }

  private static BigInteger numeral(SetOption option, Chunk chunk) {
    if (option.value().getType() != SmtLibLexer.NUMERAL) {
      throw chunk.malformed(option.value(), option.keyword() + " takes a numeral");
    }
    return Numerals.value(option.value(), 0, chunk);
  }

  private void redirect(Channel channel, SetOption option, Chunk chunk) {
    Token value = option.value();
    if (value.getType() != SmtLibLexer.STRING) {
      throw chunk.malformed(value, option.keyword() + " takes a string");
    } else if (Channel.isFile(value.getText()) && !start.has(Feature.WRITE_FILES)) {
      throw chunk.malformed(value, "output cannot go to a file here");
    }
    try {
      channel.redirect(value.getText());
    } catch (IOException e) {
      throw chunk.malformed(value, "cannot write to '" + Text.shown(value.getText()) + "'");
    }
  }
}
