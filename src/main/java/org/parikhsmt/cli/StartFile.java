package org.parikhsmt.cli;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.parikhsmt.modelfile.ModelFile;
import org.parikhsmt.problem.StartingValues;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Rational;

/**
 * Reads a starting solution: a model as {@code get-model} prints it, or a name and a value on each
 * line, as Parikh and most other solvers write for a model file.
 */
final class StartFile {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\(define-fun\\s+(\\|[^|]*+\\||\\S+)\\s+\\(\\s*\\)\\s+(?:Int|Real|Bool)\\s+((?:[-)/\\s\\d.]|\\((?!\\w)|true|false)++)");
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)(optimal|feasible|unbounded|sat|unknown|[#*;\\\\].*|=obj=.*|objective value.*|solution status.*|)");

  private StartFile() {}

  static StartingValues read(String name, InputStream in) throws IOException {
    List<String> lines = ModelFile.lines(in);
    String text = String.join("\n", lines);
    Map<String, Rational> values = new LinkedHashMap<>();
    if (text.contains("(define-fun")) {
      for (Matcher found = DEFINITION.matcher(text); found.find(); ) {
        String[] parts = found.group(2).replaceAll("[-()/]", " ").strip().split("\\s+", -1);
        Rational size = value(String.join("/", parts), name + ": " + Text.shown(found.group(1)));
        values.put(
            found.group(1).replace("|", ""), found.group(2).contains("-") ? size.negate() : size);
      }
      return new StartingValues(values);
    }
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("\\(obj:[^)]*\\)", "").strip();
      int split = Math.max(line.lastIndexOf(' '), line.lastIndexOf('\t'));
      if (!HEADER.matcher(line).matches() && !(i == 1 && line.startsWith("objective "))) {
        values.put(
            line.substring(0, Math.max(0, split)).strip(),
            value(split < 0 ? "" : line.substring(split + 1), name + ": line " + (i + 1)));
      }
    }
    return new StartingValues(values);
  }

  private static Rational value(String text, String place) throws IOException {
    if (text.equals("true") || text.equals("false")) {
      return Rational.of(text.equals("true") ? ONE : ZERO);
    }
    String decimal = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?";
    if (!text.matches(decimal + "(/0*[1-9]\\d*(\\.0)?)?")) {
      throw new IOException(
          place + ": expected a name, and then a number, a fraction, true or false");
    }
    String[] parts = text.split("/", -1);
    return Rational.of(new BigDecimal(parts[0]))
        .times(Rational.of(new BigDecimal(parts.length > 1 ? parts[1] : "1")).inverse());
  }
}
