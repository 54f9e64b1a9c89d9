package org.parikhsmt.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;

/**
 * One check as a JSON object on one line. A fraction that has no decimal is rounded, and is given
 * exactly, as a string, under {@code exact}.
 */
public final class JsonReport {
  /** An object whose numbers are exact or have an exact twin. */
  private static final class Members {
    final StringJoiner text = new StringJoiner(", ", "{", "}");
    final StringJoiner exact = new StringJoiner(", ", "{", "}");

    void add(String name, Object json) {
      text.add(Text.json(name) + ": " + json);
    }

    void addNumber(String name, @Nullable Rational value) {
      add(name, value == null ? "null" : Decimals.close(value).toPlainString());
      if (value != null && Decimals.terminating(value) == null) {
        exact.add(Text.json(name) + ": " + Text.json(value.toString()));
      }
    }

    void addExact(Members source) {
      if (source.exact.length() > 2) {
        add("exact", source.exact);
      }
    }
  }

  private final Members members = new Members();

  public JsonReport(String verdict, Conclusion conclusion) {
    members.add("verdict", Text.json(verdict));
    if (conclusion.verdict instanceof Verdict.Unknown unknown) {
      members.add("reason", Text.json(unknown.reason()));
    }
    if (!conclusion.optima.isEmpty() && !(conclusion.verdict instanceof Verdict.Unsat)) {
      members.add("objectives", conclusion.optima.stream().map(JsonReport::objective).toList());
    }
  }

  /** A line for a reply that is no check's. */
  public static String of(String name, String text) {
    return "{" + Text.json(name) + ": " + Text.json(text) + "}";
  }

  private static String objective(Optimum optimum) {
    Members own = new Members();
    own.add("name", Text.json(optimum.objective().label()));
    own.add("sense", Text.json(optimum.objective().maximise() ? "maximize" : "minimize"));
    own.addNumber("value", optimum.best());
    own.addNumber("bound", optimum.bound());
    own.add("gap", Double.isInfinite(optimum.relativeGap()) ? "null" : optimum.relativeGap());
    own.add("unbounded", optimum.unbounded());
    own.add("attained", optimum.attained() && !optimum.unbounded());
    own.addExact(own);
    return own.text.toString();
  }

  /** The function writes a value that is neither a number nor a truth value. */
  public void addValues(List<Expr> symbols, Valuation model, Function<Expr, String> others) {
    Members values = new Members();
    Set<String> names = new HashSet<>();
    for (Expr symbol : symbols) {
      if (symbol.op() != Op.VARIABLE || !names.add(symbol.name())) {
        continue;
      }
      Value value = model.constant(symbol);
      if (value instanceof Rational number) {
        values.addNumber(symbol.name(), number);
      } else {
        values.add(
            symbol.name(),
            symbol.isBool() ? value == Value.Truth.TRUE : Text.json(others.apply(symbol)));
      }
    }
    members.add("values", values.text);
    members.addExact(values);
  }

  public void addCore(List<String> names) {
    members.add("core", names.stream().map(Text::json).toList());
  }

  @Override
  public String toString() {
    return members.text.toString();
  }
}
