package org.parikhsmt.explain;

import java.math.BigInteger;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;

/** Writes names, sums and terms for people to read. */
public final class Wording {
  private Wording() {}

  /** The text on one line, with each character that has no glyph written as an escape. */
  public static String line(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints().forEach(c -> out.append(visible(c)));
    return out.toString();
  }

  private static String visible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\x{" + Integer.toHexString(c) + "}";
      default -> Character.toString(c);
    };
  }

  /** At most that many characters of the text. */
  public static String clipped(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }

  /** "1 row", "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A linear form such as {@code 2 x - y}. */
  public static String sum(LinearForm form, IntFunction<String> names) {
    StringBuilder out = new StringBuilder();
    for (int t = 0; t < form.size(); t++) {
      BigInteger size = form.coefficientAt(t).abs();
      boolean negative = form.coefficientAt(t).signum() < 0;
      out.append(t == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
      out.append(size.equals(BigInteger.ONE) ? "" : size + " ");
      out.append(names.apply(form.variableAt(t)));
    }
    return form.size() == 0 ? "0" : out.toString();
  }

  /** An affine term, with the constant first if that spares a leading minus. */
  public static String sum(Affine term, IntFunction<String> names) {
    BigInteger constant = term.constant();
    LinearForm form = term.form();
    if (constant.signum() == 0 || form.size() == 0) {
      return form.size() == 0 ? constant.toString() : sum(form, names);
    }
    return form.coefficientAt(0).signum() < 0
        ? constant + " - " + sum(form, names).substring(1)
        : sum(form, names) + (constant.signum() < 0 ? " - " : " + ") + constant.abs();
  }

  /** About that many characters of a term in SMT-LIB syntax, however large the term is. */
  public static String term(Expr term, int length) {
    StringBuilder out = new StringBuilder();
    append(term, length, out);
    return out.toString();
  }

  /** Each level writes something before it descends, so the length bounds the recursion. */
  private static void append(Expr term, int length, StringBuilder out) {
    if (term.arity() == 0) {
      out.append(Printer.head(term));
      return;
    }
    out.append('(').append(Printer.head(term));
    if (term.isQuantifier()) {
      StringJoiner bindings = new StringJoiner(" ", " (", ")");
      term.boundVariables()
          .forEach(v -> bindings.add("(" + Printer.head(v) + " " + v.sort() + ")"));
      out.append(clipped(bindings.toString(), length));
    }
    for (Expr arg : term.isQuantifier() ? List.of(term.body()) : term.args()) {
      if (out.length() >= length) {
        out.append(" …");
        break;
      }
      append(arg, length, out.append(' '));
    }
    out.append(')');
  }
}
