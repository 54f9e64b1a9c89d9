package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Value;

/** Writes vectors over some constants, one a line. */
public final class Notation {
  /** How a line looks. */
  public enum Format {
    /** As the reply to {@code get-value}. */
    SMT2,
    /** Comma-separated values under a line of names. */
    CSV,
    /** One object a line. */
    JSON
  }

  private final Format format;
  private final List<Expr> constants;
  private final List<String> names;

  public Notation(Format format, List<Expr> constants) {
    this.format = format;
    this.constants = constants;
    names = constants.stream().map(constant -> quote(format, constant.name())).toList();
  }

  /** Appends what comes before the first vector, if anything does. */
  public void header(boolean withKinds, StringBuilder out) {
    if (format == Format.CSV) {
      out.append(!withKinds ? "" : names.isEmpty() ? "kind" : "kind,");
      out.append(String.join(",", names)).append('\n');
    }
  }

  public void solution(List<BigInteger> values, StringBuilder out) {
    switch (format) {
      case SMT2 -> line("(", values, ")\n", out);
      case CSV -> line("", values, "\n", out);
      case JSON -> line("{", values, "}\n", out);
    }
  }

  /** A vector after a plain word that says what it is. */
  public void generator(String kind, List<BigInteger> values, StringBuilder out) {
    switch (format) {
      case SMT2 -> line("(" + kind + " (", values, "))\n", out);
      case CSV -> line(values.isEmpty() ? kind : kind + ",", values, "\n", out);
      case JSON -> line("{\"" + kind + "\":{", values, "}}\n", out);
    }
  }

  private void line(String start, List<BigInteger> values, String end, StringBuilder out) {
    out.append(start);
    for (int i = 0; i < values.size(); i++) {
      if (i > 0) {
        out.append(format == Format.SMT2 ? ' ' : ',');
      }
      switch (format) {
        case SMT2 ->
            value(i, values.get(i), out.append('(').append(names.get(i)).append(' ')).append(')');
        case CSV -> value(i, values.get(i), out);
        case JSON -> value(i, values.get(i), out.append(names.get(i)).append(':'));
      }
    }
    out.append(end);
  }

  private StringBuilder value(int constant, BigInteger value, StringBuilder out) {
    if (constants.get(constant).isBool()) {
      return out.append(value.signum() != 0);
    } else if (constants.get(constant).sort().isEnumeration()) {
      return out.append(
          quote(format, constants.get(constant).sort().constructors().get(value.intValueExact())));
    } else if (format == Format.SMT2 && constants.get(constant).isWord()) {
      Sort sort = constants.get(constant).sort();
      return out.append(Printer.value(sort, Value.of(sort, value)));
    } else if (format == Format.SMT2 && value.signum() < 0) {
      return value(constant, value.negate(), out.append("(- ")).append(')');
    }
    return value.bitLength() < Long.SIZE ? out.append(value.longValue()) : out.append(value);
  }

  private static String quote(Format format, String name) {
    return switch (format) {
      case SMT2 -> Printer.symbol(name);
      case CSV -> cell(name);
      case JSON -> Text.json(name);
    };
  }

  /** A name that a spreadsheet would run as a formula, or drop, keeps its SMT-LIB bars. */
  private static String cell(String name) {
    boolean risky = name.isEmpty() || name.charAt(0) <= ' ' || "=+-@".indexOf(name.charAt(0)) >= 0;
    String text = risky ? "|" + name + "|" : name;
    boolean plain = text.chars().noneMatch(c -> c < ' ' || c == ',' || c == '"');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
