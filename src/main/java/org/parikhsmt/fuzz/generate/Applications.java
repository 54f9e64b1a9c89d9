package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Nested functions and predicates over integers, Booleans and declared sorts. */
final class Applications {
  private record Symbol(String name, List<String> parameters, String result) {}

  private final Dice dice;

  private final List<String> sorts = new ArrayList<>(List.of("Int", "Int", "Bool"));
  private final List<Symbol> symbols = new ArrayList<>();

  /** Terms come back, so that formulas interact. */
  private final Map<String, List<String>> made = new HashMap<>();

  private Applications(Dice dice, Sheet sheet) {
    this.dice = dice;

    for (int i = dice.oneOf(0, 0, 1, 1, 2); i > 0; i--) {
      String sort = sheet.fresh("S");
      sheet.command("declare-sort", sort, 0);
      sorts.addAll(List.of(sort, sort));
    }
    for (String sort : sorts) {
      for (int i = dice.between(1, 2); i > 0; i--) {
        symbols.add(new Symbol(sheet.declare(sheet.fresh("c"), sort), List.of(), sort));
      }
    }
    for (int i = dice.between(1, 4); i > 0; i--) {
      Symbol function =
          new Symbol(
              sheet.fresh("f"),
              Stream.generate(() -> dice.pick(sorts)).limit(dice.oneOf(1, 1, 1, 2, 3)).toList(),
              dice.pick(sorts));
      sheet.command(
          "declare-fun",
          function.name(),
          "(" + String.join(" ", function.parameters()) + ")",
          function.result());
      symbols.add(function);
    }
  }

  /**
   * Scopes, assumptions and sometimes objectives. Narrow bounds leave arithmetic to imply the
   * equalities.
   */
  static void dialogue(Dice dice, Sheet sheet) {
    Applications terms = new Applications(dice, sheet);
    int bounded = dice.oneOf(0, 60, 100);
    for (Symbol symbol : terms.symbols) {
      if (symbol.parameters().isEmpty() && symbol.result().equals("Int") && dice.percent(bounded)) {
        sheet.require(call("<=", 0, symbol.name(), dice.between(0, 2)));
      }
    }
    if (dice.percent(12)) {
      sheet.beforeEachCheck(
          integers -> sheet.command(dice.oneOf("minimize", "maximize"), terms.term("Int", 2)));
    }
    Dialogues.converse(
        dice,
        sheet,
        () ->
            Sheet.fold(
                "and", "true", Stream.generate(terms::clause).limit(dice.between(1, 3)).toList()));
  }

  /** The same with quantified clauses. */
  static void axioms(Dice dice, Sheet sheet) {
    Applications terms = new Applications(dice, sheet);
    Dialogues.converse(
        dice, sheet, () -> dice.percent(50) ? terms.quantified(sheet, 2) : terms.clause());
  }

  private String quantified(Sheet sheet, int nesting) {
    int known = symbols.size();
    StringJoiner bindings = new StringJoiner(" ", "(", ")");
    for (int i = dice.oneOf(1, 1, 2); i > 0; i--) {
      Symbol variable = new Symbol(sheet.fresh("v"), List.of(), dice.pick(sorts));
      symbols.addAll(Collections.nCopies(4, variable));
      bindings.add(call(variable.name(), variable.result()));
    }
    String body = literal(1);
    if (dice.percent(60)) {
      body =
          call(
              "or",
              body,
              nesting > 1 && dice.percent(30)
                  ? quantified(sheet, nesting - 1)
                  : literal(dice.between(0, 2)));
    }
    symbols.subList(known, symbols.size()).clear();
    made.clear();
    return call(dice.oneOf("forall", "forall", "forall", "exists"), bindings, body);
  }

  private String clause() {
    return Sheet.fold(
        "or",
        "false",
        Stream.generate(() -> literal(dice.between(1, 3)))
            .limit(dice.oneOf(1, 1, 2, 2, 3))
            .toList());
  }

  private String literal(int depth) {
    String sort = dice.pick(sorts);
    String atom =
        sort.equals("Bool")
            ? term(sort, depth)
            : dice.percent(10)
                ? call("distinct", term(sort, depth), term(sort, depth), term(sort, depth))
                : call(
                    sort.equals("Int") ? dice.oneOf("=", "=", "<=", "<") : "=",
                    term(sort, depth),
                    term(sort, dice.between(0, depth)));
    return dice.percent(35) ? call("not", atom) : atom;
  }

  private String term(String sort, int depth) {
    List<String> earlier = made.computeIfAbsent(sort, unused -> new ArrayList<>());
    if (depth > 0 && !earlier.isEmpty() && dice.percent(25)) {
      return dice.pick(earlier);
    }
    String term = fresh(sort, depth);
    if (depth > 0 && term.length() < 80) {
      earlier.add(term);
    }
    return term;
  }

  private String fresh(String sort, int depth) {
    int kind = dice.between(0, 19);
    if (depth > 0 && kind == 0) {
      return call("ite", literal(depth - 1), term(sort, depth - 1), term(sort, depth - 1));
    }
    if (depth > 0 && kind < 4 && sort.equals("Bool")) {
      return literal(depth - 1);
    }
    if (kind < 6 && sort.equals("Int")) {
      return depth == 0
          ? Sheet.number(dice.between(-1, 2))
          : kind < 3
              ? call("+", term(sort, depth - 1), dice.signed(1))
              : kind < 5
                  ? call(dice.oneOf("+", "-"), term(sort, depth - 1), term(sort, depth - 1))
                  : call(dice.oneOf("div", "mod", "*"), term(sort, depth - 1), dice.between(0, 2));
    }
    List<Symbol> fitting = symbols.stream().filter(symbol -> symbol.result().equals(sort)).toList();
    List<Symbol> wanted =
        fitting.stream().filter(symbol -> symbol.parameters().isEmpty() == (depth == 0)).toList();
    Symbol symbol = dice.pick(wanted.isEmpty() ? fitting : wanted);
    return symbol.parameters().isEmpty()
        ? symbol.name()
        : call(
            symbol.name(),
            symbol.parameters().stream()
                .map(taken -> term(taken, dice.between(0, depth - 1)))
                .toList());
  }
}
