package org.parikhsmt.smtlib.interpret;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.report.JsonReport;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Meaning;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;

/** The verdict of the last check, and the replies that can be drawn from it. */
final class Answer {
  final Verdict verdict;
  private final Conclusion solved;
  private final ScriptStack stack;
  private final Context context;
  private final Options options;
  private final Supplier<Budget> budgets;
  private final List<Expr> assumed;
  private final List<String> assumptions;
  private @Nullable ModelPrinter printer;
  private Verdict.@Nullable Unsat minimal;

  /** The assumptions are given as terms, and as they were written. */
  Answer(
      Conclusion solved,
      ScriptStack stack,
      Options options,
      Supplier<Budget> budgets,
      List<Expr> assumed,
      List<String> assumptions) {
    this.options = options;
    this.budgets = budgets;
    this.assumed = assumed;
    this.solved = solved;
    this.verdict = solved.verdict;
    this.stack = stack;
    context = stack.context;
    this.assumptions = assumptions;
  }

  String word() {
    return verdict instanceof Verdict.Sat
        ? "sat"
        : verdict instanceof Verdict.Unsat ? "unsat" : "unknown";
  }

  String model(Position position) {
    ModelPrinter model = printer(position);
    StringJoiner out = options.oneLine() ? list() : new StringJoiner("\n  ", "(\n  ", "\n)");

    for (Sort sort : stack.problem.quantifiedSorts(solved)) {
      model.members(sort).forEach(out::add);
    }
    for (String definition : model.definitions(stack.declared(assumed))) {
      out.add(definition);
    }
    return out.setEmptyValue("()").toString();
  }

  String values(List<Written> terms, Position position) {
    StringJoiner out = list();
    for (Written written : terms) {
      out.add("(" + written.text() + " " + value(written, position) + ")");
    }
    return out.toString();
  }

  String value(Written written, Position position) {
    ModelPrinter model = printer(position);
    return written.term().isCore() ? model.value(written.term()) : written.locating(model::value);
  }

  String assignment(Position position) {
    ModelPrinter model = printer(position);
    StringJoiner out = list();
    for (Map.Entry<String, Meaning> symbol : context.symbols.listed().entrySet()) {
      if (symbol.getValue() instanceof Meaning.Value named
          && named.source() == Meaning.Source.NAMED
          && named.term().isBool()) {
        try {
          out.add("(" + Printer.symbol(symbol.getKey()) + " " + model.value(named.term()) + ")");
        } catch (Unsupported | TooLarge | LimitReached | Undecided e) {
          // A formula that the model gives no value is left out.
        }
      }
    }
    return out.toString();
  }

  /**
   * In Z3's format: the best value of each objective, or the interval that is proved to hold it.
   */
  String objectives() {
    boolean oneLine = options.oneLine();
    StringBuilder out = new StringBuilder("(objectives");
    for (Optimum optimum : solved.optima) {
      out.append(oneLine ? " (" : "\n (")
          .append(optimum.objective().label())
          .append(' ')
          .append(value(optimum))
          .append(')');
    }
    return out.append(oneLine ? ")" : "\n)").toString();
  }

  /** The verdict with the objectives, and the values or the core that it has. */
  String json(Position position) {
    JsonReport report = new JsonReport(word(), solved);
    if (solved.best != null) {
      report.addValues(stack.declared(assumed), solved.best, printer(position)::value);
    } else if (verdict instanceof Verdict.Unsat && options.tracksCores()) {
      report.addCore(members(position, name -> name));
    }
    return report.toString();
  }

  /** What a check that was stopped has to show. */
  String salvage(Position position) {
    return word() + "\n" + objectives() + (solved.best == null ? "" : "\n" + model(position));
  }

  private String value(Optimum optimum) {
    if (!optimum.attained()) {
      String limit =
          options.real(Rational.of(optimum.range().least(), optimum.objective().scale()));
      String epsilon = optimum.objective().maximise() ? "(* (- 1.0) epsilon)" : "epsilon";
      return optimum.range().least().signum() == 0 ? epsilon : "(+ " + limit + " " + epsilon + ")";
    } else if (optimum.unbounded() || optimum.range().isPoint()) {
      return end(optimum, optimum.objective().maximise());
    }
    return "(interval " + end(optimum, false) + " " + end(optimum, true) + ")";
  }

  private String end(Optimum optimum, boolean upper) {
    Rational value = optimum.end(upper);
    if (value == null) {
      return upper ? "oo" : "(* (- 1) oo)";
    }

    return value.isWhole() ? Printer.number(value.code()) : options.real(value);
  }

  /** The named assertions of the core and then, as in Z3 and cvc5, its assumptions. */
  String core(Position position) {
    return "(" + String.join(" ", members(position, Printer::symbol)) + ")";
  }

  private List<String> members(Position position, UnaryOperator<String> spelling) {
    Verdict.Unsat unsat = unsat(position);
    List<String> names = new ArrayList<>();
    for (int index : unsat.core()) {
      Problem.Assertion assertion = stack.problem.assertions().get(index);
      names.add(spelling.apply(requireNonNullElse(assertion.name(), "line " + assertion.line())));
    }
    names.addAll(failedAssumptions(unsat));
    return names;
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
    Valuation best = solved.best;
    if (best == null) {
      // JKind asks after unknown, and goes on only if it reads Z3's words.
      String sequel = verdict instanceof Verdict.Unknown ? ", so a model is not available" : "";
      throw ScriptException.malformed(
          position, "there is no model: the last check was " + word() + sequel);
    }
    if (printer == null) {
      printer = new ModelPrinter(best, context.abstractValues, options, budgets);
    }
    return printer;
  }

  /**
   * The assumptions of the check, which must have been unsatisfiable for it to have an interpolant.
   */
  List<Expr> refutedAssumptions(Position position) {
    if (!(verdict instanceof Verdict.Unsat)) {
      throw ScriptException.malformed(
          position, "there is no interpolant: the last check was " + word());
    }
    return assumed;
  }

  private Verdict.Unsat unsat(Position position) {
    if (!(verdict instanceof Verdict.Unsat found)) {
      throw ScriptException.malformed(position, "there is no core: the last check was " + word());
    }
    Set<Integer> members = new TreeSet<>(found.core());
    for (int i = 0; i < stack.problem.assertions().size(); i++) {
      // One asserted before cores were switched on was not tracked, so it may be needed.
      if (isNamed(i) && !stack.problem.isTracked(i)) {
        members.add(i);
      }
    }
    Verdict.Unsat unsat = new Verdict.Unsat(List.copyOf(members), found.assumptions());
    if (!options.has(Switch.MINIMAL_CORES)) {
      return unsat;
    }
    if (minimal == null) {
      minimal =
          stack.problem.minimise(solved, unsat, this::isNamed, options.settings, budgets.get());
    }
    return minimal;
  }

  private boolean isNamed(int position) {
    return options.has(Switch.CORE_LINES)
        || stack.problem.assertions().get(position).name() != null;
  }

  private static StringJoiner list() {
    return new StringJoiner(" ", "(", ")");
  }
}
