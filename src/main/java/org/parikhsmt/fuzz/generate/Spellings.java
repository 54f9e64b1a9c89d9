package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Terms as Z3's users write them. Z3 reads each for itself, so it also judges what they mean. */
final class Spellings {
  private final Dice dice;
  private final Sheet sheet;
  private final List<String> fixed = new ArrayList<>();
  private final List<String> predicates = new ArrayList<>();
  private RandomTerms terms;

  private Spellings(Dice dice, Sheet sheet) {
    this.dice = dice;
    this.sheet = sheet;
    terms = new RandomTerms(dice, sheet, new RandomTerms.Mix(10, 10, 0, 0));
    terms.declare(dice.between(1, 3), dice.between(2, 4), 70);
  }

  static void dialogue(Dice dice, Sheet sheet) {
    Spellings spellings = new Spellings(dice, sheet);
    for (int i = dice.oneOf(0, 1, 2); i > 0; i--) {
      // Unnamed, because minimal cores would have to be judged in non-linear arithmetic.
      spellings.fixed.add(sheet.integer());
      sheet.command(
          "assert", call("=", spellings.fixed.get(spellings.fixed.size() - 1), dice.nonZero(4)));
    }
    if (dice.percent(30)) {
      spellings.define();
    }
    Dialogues.converse(dice, sheet, () -> spellings.formula(dice.between(0, 2), true));
  }

  /** A predicate with a quantifier, which each call must get a variable of its own for. */
  private void define() {
    String name = sheet.fresh("f");
    String parameter = sheet.fresh("v");
    String body =
        quantified(
            true,
            () ->
                call(
                    "=",
                    parameter,
                    call("+", call("*", dice.between(2, 3), "k"), terms.variable())));
    sheet.command("define-fun", name, "(" + call(parameter, "Int") + ")", "Bool", body);
    predicates.add(name);
  }

  private String formula(int depth, boolean positive) {
    if (depth == 0) {
      return positive && !predicates.isEmpty() && dice.percent(40)
          ? call(dice.pick(predicates), integer(1))
          : atom();
    }
    return switch (dice.between(0, 5)) {
      case 0 -> call("not", formula(depth - 1, !positive));
      case 1 -> call("=>", formula(depth - 1, !positive), formula(depth - 1, positive));
      case 2 -> quantified(positive, () -> formula(depth - 1, positive));
      case 3 -> call("if", atom(), formula(depth - 1, positive), formula(depth - 1, positive));
      default ->
          call(dice.oneOf("and", "or"), formula(depth - 1, positive), formula(depth - 1, positive));
    };
  }

  private String quantified(boolean positive, Supplier<String> body) {
    RandomTerms outer = terms;
    terms = outer.inner();
    terms.bind("k");
    String formula = call(positive ? "exists" : "forall", "((k Int))", body.get());
    terms = outer;
    return formula;
  }

  private String atom() {
    String relation = dice.oneOf("<=", "<", ">=", ">", "=", "=", "distinct");
    return switch (dice.between(0, 7)) {
      case 0, 1 -> count();
      case 2 -> call("is_int", real(2));
      case 3, 4 -> call(relation, real(2), dice.percent(50) ? integer(0) : real(1));
      default -> call(relation, integer(2), integer(0));
    };
  }

  private String count() {
    List<String> formulas =
        Stream.generate(() -> terms.formula(0)).limit(dice.between(1, 5)).toList();
    String name = dice.oneOf("at-most", "at-least", "pble", "pbge", "pbeq");
    StringBuilder head =
        new StringBuilder("(_ " + name + " " + dice.between(0, formulas.size() + 1));
    if (name.startsWith("pb")) {
      formulas.forEach(unused -> head.append(' ').append(dice.between(-2, 4)));
    }
    return call(head + ")", formulas);
  }

  private String integer(int depth) {
    if (depth == 0) {
      return terms.integer(0);
    }
    return switch (dice.between(0, 7)) {
      case 0 -> call(dice.oneOf("+", "-", "*"), terms.formula(0), integer(depth - 1));
      case 1 -> call("*", integer(depth - 1), call("+", terms.formula(0), choice()));
      case 2 -> call("*", choice(), integer(depth - 1));
      case 3 -> call("rem", integer(depth - 1), constant());
      case 4 -> call("to_int", real(depth));
      case 5 -> call(dice.oneOf("*", "div", "mod"), integer(depth - 1), constant());
      case 6 ->
          call(
              "+",
              integer(depth - 1),
              call("to_int", call("^", dice.nonZero(3), dice.between(-1, 3))));
      default -> call("if", terms.formula(0), integer(depth - 1), integer(depth - 1));
    };
  }

  private String choice() {
    return call(
        "ite",
        terms.formula(0),
        dice.signed(3),
        dice.percent(20) ? choice() : Sheet.number(dice.signed(3)));
  }

  private String constant() {
    return !fixed.isEmpty() && dice.percent(60) ? dice.pick(fixed) : Sheet.number(dice.nonZero(5));
  }

  private String real(int depth) {
    if (depth == 0) {
      return dice.percent(50) ? decimal() : call("to_real", integer(0));
    }
    return switch (dice.between(0, 6)) {
      case 0 -> call("/", dice.percent(50) ? real(depth - 1) : integer(depth - 1), constant());
      case 1 -> call("*", decimal(), real(depth - 1));
      case 2 -> call("/", real(depth - 1), decimal());
      case 3 -> call("ite", terms.formula(0), real(depth - 1), real(depth - 1));
      case 4 -> call(dice.oneOf("-", "abs"), real(depth - 1));
      default ->
          call(
              dice.oneOf("+", "-"),
              real(depth - 1),
              dice.percent(50) ? real(depth - 1) : integer(depth - 1));
    };
  }

  private String decimal() {
    return dice.between(0, 3) + "." + dice.oneOf("5", "25", "1", "75", "20");
  }
}
