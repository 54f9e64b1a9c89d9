package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;

/** The replies to {@code get-qe}, and to Z3's {@code apply} with a tactic that eliminates. */
final class Tactics {
  private static final Set<String> ELIMINATING = Set.of("qe", "qe2", "qe_rec", "qe-light");

  /**
   * Steps that change no meaning, and that the simplification after an elimination stands in for.
   */
  private static final Set<String> HARMLESS =
      Set.of(
          "then",
          "and-then",
          "or-else",
          "repeat",
          "skip",
          "simplify",
          "ctx-simplify",
          "ctx-solver-simplify",
          "propagate-values",
          "propagate-ineqs",
          "nnf");

  private final ScriptStack stack;
  private final Options options;
  private final Workshop shop;

  Tactics(ScriptStack stack, Options options, Budget budget) {
    this.stack = stack;
    this.options = options;
    shop = new Workshop(stack.context.exprs, options.settings, budget, new Counters());
  }

  String eliminate(Written formula) {
    return Printer.term(formula.locating(this::withoutQuantifiers));
  }

  private Expr withoutQuantifiers(Expr formula) {
    return QuantifierElimination.simplified(
        shop, new Lowering(stack.context.exprs).value(formula).term());
  }

  /** One goal that is equivalent to the assertions, which stay as they are. */
  String apply(String tactic, Position position) {
    List<String> steps = List.of(tactic.replaceAll("[()]", " ").strip().split("\\s+", -1));
    if (Collections.disjoint(steps, ELIMINATING)
        || !steps.stream()
            .allMatch(step -> ELIMINATING.contains(step) || HARMLESS.contains(step))) {
      return "unsupported";
    }
    List<Expr> conjuncts = new ArrayList<>();
    for (Problem.Assertion assertion : stack.problem.assertions()) {
      // A lowered assertion may have witnesses in place of its quantifiers, which say less.
      conjuncts.add(
          assertion.written().contains(Trait.QUANTIFIER)
              ? assertion.written()
              : assertion.formula());
    }
    List<Fact> goal = new ArrayList<>();
    try {
      Expr all =
          stack.problem.lowering().value(stack.context.exprs.apply(Op.AND, conjuncts)).term();
      all =
          shop.exprs.apply(
              Op.AND, Expansion.of(List.of(all), Expansion.Depth.FREE, shop.exprs, shop.budget));
      Fact.of(QuantifierElimination.simplified(shop, all))
          .split(new HashSet<>(), goal, Budget.unlimited());
    } catch (LimitReached | Undecided | Unsupported | TooLarge e) {
      throw ScriptException.refused(
          position, "there is no answer: " + Text.printable(String.valueOf(e.getMessage())));
    }
    String gap = options.oneLine() ? " " : "\n";
    StringJoiner out =
        new StringJoiner(options.oneLine() ? " " : "\n  ", "(goals" + gap, ")" + gap + ")");
    out.add("(goal");
    goal.stream()
        .filter(fact -> fact.formula().op() != Op.TRUE)
        .forEach(fact -> out.add(Printer.term(fact.term(stack.context.exprs))));
    return out.add(
            ":precision " + (stack.context.refusal == null ? "precise" : "over") + " :depth 1")
        .toString();
  }
}
