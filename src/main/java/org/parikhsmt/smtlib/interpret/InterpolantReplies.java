package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.interpolate.Interpolator;
import org.parikhsmt.interpolate.PartTree;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.PartNames;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Unsupported;

/** The replies to {@code get-interpolants}, and to Z3's {@code get-interpolant}. */
final class InterpolantReplies {
  private final ScriptStack stack;
  private final Options options;
  private final Workshop shop;

  InterpolantReplies(ScriptStack stack, Options options, Budget budget, Counters counters) {
    this.stack = stack;
    this.options = options;
    shop = new Workshop(stack.context.exprs, options.settings, budget, counters);
  }

  /** For two formulas, whatever has been asserted. */
  String between(Written first, Written second, Position position) {
    Lowering lowering = new Lowering(shop.exprs);
    first.locating(lowering::assertion);
    second.locating(lowering::assertion);
    return texts(() -> PartTree.sequence(List.of(first.term(), second.term()), List.of()), position)
        .get(0);
  }

  /** For named assertions. The others, and the assumptions of the last check, are background. */
  String of(PartNames parts, List<Expr> assumptions, Chunk chunk) {
    Map<String, Integer> named = new HashMap<>();
    List<Problem.Assertion> assertions = stack.problem.assertions();
    for (int i = 0; i < assertions.size(); i++) {
      named.put(assertions.get(i).name(), i);
    }
    Set<Integer> used = new HashSet<>();
    List<List<Integer>> positions = new ArrayList<>();
    for (List<Token> names : parts.names) {
      List<Integer> own = new ArrayList<>();
      for (Token name : names) {
        Integer position = named.get(name.getText());
        if (position == null || !used.add(position)) {
          throw chunk.malformed(
              name,
              Text.name(name.getText())
                  + (position == null ? " names no assertion" : " is listed twice"));
        }
        own.add(position);
      }
      positions.add(own);
    }
    List<Expr> formulas = stack.problem.written(assumptions);
    List<String> texts =
        texts(() -> PartTree.of(formulas, positions, parts.starts, shop.exprs), chunk.start);
    return "(" + String.join(options.oneLine() ? " " : "\n ", texts) + ")";
  }

  private List<String> texts(Supplier<PartTree> tree, Position position) {
    int mark = shop.exprs.mark();
    try {
      return Interpolator.interpolate(shop, tree.get(), options.has(Switch.CHECK_INTERPOLANTS))
          .stream()
          .map(Printer::term)
          .toList();
    } catch (LimitReached | Undecided | Unsupported | TooLarge e) {
      throw ScriptException.malformed(
          position, "there is no interpolant: " + Text.printable(String.valueOf(e.getMessage())));
    } finally {
      shop.exprs.forgetSince(mark);
    }
  }
}
