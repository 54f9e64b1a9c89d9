package org.parikhsmt.smtlib.interpret;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Optimiser;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command.Written;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Meaning;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/** The verdict of the last check, and the replies that can be drawn from it. */
final class Answer {
  final Verdict verdict;
  private final Optimiser.Solved solved;
  private final Context context;
  private final List<Expr> assumed;
  private final List<String> assumptions;
  private @Nullable ModelPrinter printer;

  /** The assumptions are given as terms, and as they were written. */
  Answer(Optimiser.Solved solved, Context context, List<Expr> assumed, List<String> assumptions) {
    this.assumed = assumed;
    this.solved = solved;
    this.verdict = solved.verdict();
    this.context = context;
    this.assumptions = assumptions;
  }

  String word() {
    return verdict instanceof Verdict.Sat
        ? "sat"
        : verdict instanceof Verdict.Unsat ? "unsat" : "unknown";
  }

  String model(boolean oneLine, Position position) {
    ModelPrinter model = printer(position);
    StringJoiner out = oneLine ? list() : new StringJoiner("\n  ", "(\n  ", "\n)");
    List<Expr> terms = new ArrayList<>(assumed);
    for (Optimum optimum : solved.optima()) {
      terms.add(optimum.objective().term());
    }
    for (String definition : model.definitions(context.declared(terms))) {
      out.add(definition);
    }
    return out.setEmptyValue("()").toString();
  }

  String values(List<Written> terms, Position position) {
    ModelPrinter model = printer(position);
    StringJoiner out = list();
    for (Written written : terms) {
      out.add("(" + written.text() + " " + model.value(written.term()) + ")");
    }
    return out.toString();
  }

  String assignment(Position position) {
    ModelPrinter model = printer(position);
    StringJoiner out = list();
    for (Map.Entry<String, Meaning> symbol : context.symbols.listed().entrySet()) {
      if (symbol.getValue() instanceof Meaning.Value named
          && named.source() == Meaning.Source.NAMED
          && named.term().sort() == Sort.BOOL
          && named.term().isLinear()) {
        out.add("(" + Printer.symbol(symbol.getKey()) + " " + model.value(named.term()) + ")");
      }
    }
    return out.toString();
  }

  /**
   * In Z3's format: the best value of each objective, or the interval that is proved to hold it.
   */
  String objectives(boolean oneLine) {
    StringBuilder out = new StringBuilder("(objectives");
    for (Optimum optimum : solved.optima()) {
      out.append(oneLine ? " (" : "\n (")
          .append(optimum.objective().label())
          .append(' ')
          .append(value(optimum))
          .append(')');
    }
    return out.append(oneLine ? ")" : "\n)").toString();
  }

  /** One short line for a terminal. */
  static String progress(Optimum optimum) {
    return "the optimum is between "
        + Text.shown(end(optimum, false))
        + " and "
        + Text.shown(end(optimum, true));
  }

  private static String value(Optimum optimum) {
    if (optimum.unbounded() || optimum.range().isPoint()) {
      return end(optimum, optimum.objective().maximise());
    }
    return "(interval " + end(optimum, false) + " " + end(optimum, true) + ")";
  }

  private static String end(Optimum optimum, boolean upper) {
    BigInteger end = optimum.range().end(upper);
    if (end == null) {
      return upper ? "oo" : "(* (- 1) oo)";
    }
    BigInteger common = end.gcd(optimum.objective().scale());
    BigInteger denominator = optimum.objective().scale().divide(common);
    if (denominator.equals(ONE)) {
      return Printer.number(end.divide(common));
    }
    String fraction = "(/ " + end.abs().divide(common) + ".0 " + denominator + ".0)";
    return end.signum() < 0 ? "(- " + fraction + ")" : fraction;
  }

  /** The named assertions of the core and then, as in Z3 and cvc5, its assumptions. */
  String core(Position position) {
    Verdict.Unsat unsat = unsat(position);
    boolean[] inCore = new boolean[context.assertions.size()];
    for (int index : unsat.core()) {
      inCore[index] = true;
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < inCore.length; i++) {
      Context.Asserted assertion = context.assertions.get(i);
      // One asserted before cores were switched on was not tracked, so it may be needed.
      if (assertion.name() != null && (inCore[i] || !assertion.tracked())) {
        names.add(Printer.symbol(assertion.name()));
      }
    }
    names.addAll(failedAssumptions(unsat));
    return "(" + String.join(" ", names) + ")";
  }

  String unsatAssumptions(Position position) {
    return "(" + String.join(" ", failedAssumptions(unsat(position))) + ")";
  }

  private List<String> failedAssumptions(Verdict.Unsat unsat) {
    List<String> failed = new ArrayList<>();
    for (int index : unsat.assumptions()) {
      failed.add(assumptions.get(index));
    }
    return failed;
  }

  private ModelPrinter printer(Position position) {
    Valuation best = solved.best();
    if (best == null) {
      throw ScriptException.malformed(position, "there is no model: the last check was " + word());
    }
    if (printer == null) {
      printer = new ModelPrinter(best);
    }
    return printer;
  }

  private Verdict.Unsat unsat(Position position) {
    if (verdict instanceof Verdict.Unsat unsat) {
      return unsat;
    }
    throw ScriptException.malformed(position, "there is no core: the last check was " + word());
  }

  private static StringJoiner list() {
    return new StringJoiner(" ", "(", ")");
  }
}
