package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Command.Written;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Meaning;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;

/** The verdict of the last check, and the replies that can be drawn from it. */
final class Answer {
  final Verdict verdict;
  private final Context context;
  private final List<Expr> assumed;
  private final List<String> assumptions;
  private @Nullable Evaluator evaluator;

  /** The assumptions are given as terms, and as they were written. */
  Answer(Verdict verdict, Context context, List<Expr> assumed, List<String> assumptions) {
    this.assumed = assumed;
    this.verdict = verdict;
    this.context = context;
    this.assumptions = assumptions;
  }

  String word() {
    return verdict instanceof Verdict.Sat
        ? "sat"
        : verdict instanceof Verdict.Unsat ? "unsat" : "unknown";
  }

  String model(boolean oneLine, Position position) {
    Evaluator model = evaluator(position);
    StringJoiner out = oneLine ? list() : new StringJoiner("\n  ", "(\n  ", "\n)");
    Set<String> names = new HashSet<>();
    for (Expr constant : context.constants(assumed)) {
      // A retired constant whose name has been declared anew can no longer be named.
      if (!names.add(constant.name())) {
        continue;
      }
      String head = "(define-fun " + Printer.symbol(constant.name()) + " () ";
      out.add(head + constant.sort().symbol() + " " + value(model, constant) + ")");
    }
    return out.setEmptyValue("()").toString();
  }

  String values(List<Written> terms, Position position) {
    Evaluator model = evaluator(position);
    StringJoiner out = list();
    for (Written written : terms) {
      out.add("(" + written.text() + " " + value(model, written.term()) + ")");
    }
    return out.toString();
  }

  String assignment(Position position) {
    Evaluator model = evaluator(position);
    StringJoiner out = list();
    for (Map.Entry<String, Meaning> symbol : context.symbols.listed().entrySet()) {
      if (symbol.getValue() instanceof Meaning.Value named
          && named.source() == Meaning.Source.NAMED
          && named.term().sort() == Sort.BOOL
          && named.term().isLinear()) {
        out.add("(" + Printer.symbol(symbol.getKey()) + " " + value(model, named.term()) + ")");
      }
    }
    return out.toString();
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

  private Evaluator evaluator(Position position) {
    if (!(verdict instanceof Verdict.Sat sat)) {
      throw ScriptException.malformed(position, "there is no model: the last check was " + word());
    }
    if (evaluator == null) {
      evaluator = new Evaluator(sat.model());
    }
    return evaluator;
  }

  private Verdict.Unsat unsat(Position position) {
    if (verdict instanceof Verdict.Unsat unsat) {
      return unsat;
    }
    throw ScriptException.malformed(position, "there is no core: the last check was " + word());
  }

  private static String value(Evaluator model, Expr term) {
    return Printer.value(term.sort(), model.value(term));
  }

  private static StringJoiner list() {
    return new StringJoiner(" ", "(", ")");
  }
}
