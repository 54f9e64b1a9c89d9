package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Sentences of Presburger arithmetic. */
final class Alternations {
  private Alternations() {}

  /** Quantifiers anywhere in a formula, under definitions, scopes and sometimes objectives. */
  static void dialogue(Dice dice, Sheet sheet) {
    RandomTerms terms =
        new RandomTerms(
            dice, sheet, new RandomTerms.Mix(dice.oneOf(0, 10), dice.oneOf(0, 0, 20), 0, 5));
    terms.allowQuantifiers(dice.between(1, 3), false);
    terms.declare(dice.between(1, 3), dice.between(0, 2), 30);
    if (dice.percent(25)) {
      terms.define();
    }
    if (dice.percent(15)) {
      sheet.beforeEachCheck(
          integers -> sheet.command(dice.oneOf("minimize", "maximize"), terms.integer(1)));
    }
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(50)
                ? terms.formula(1)
                : call("or", terms.atom(0), terms.quantified(dice.between(0, 2))));
  }

  /** Questions on what some coins can pay, where the answers are periodic and the automata gain. */
  static void coins(Dice dice, Sheet sheet) {
    String amount = sheet.integer();
    int unit = dice.oneOf(1, 1, 1, 1, 1, 2, 3);
    List<Integer> coins =
        Stream.generate(() -> unit * dice.between(2, 9)).limit(dice.oneOf(1, 2, 2, 3, 3)).toList();
    UnaryOperator<String> payable = sum -> payable(dice, sheet, coins, sum);
    if (dice.percent(20)) {
      sheet.beforeEachCheck(integers -> sheet.command(dice.oneOf("minimize", "maximize"), amount));
    }
    Dialogues.converse(
        dice,
        sheet,
        () -> {
          String other = sheet.fresh("v");
          String binding = "(" + call(other, "Int") + ")";
          return switch (dice.between(0, 7)) {
            case 0 -> call("not", payable.apply(amount));
            case 1 ->
                call("forall", binding, call("=>", call(">", other, amount), payable.apply(other)));
            case 2 ->
                call(
                    "forall",
                    binding,
                    call(
                        "=>",
                        call("not", payable.apply(other)),
                        call(dice.oneOf("<=", "<"), other, amount)));
            case 3 ->
                call(
                    "forall",
                    binding,
                    call(
                        "or",
                        payable.apply(other),
                        payable.apply(call("-", amount, other)),
                        call("<", other, 0)));
            case 4, 5 ->
                payable.apply(call("+", call("*", dice.nonZero(3), amount), dice.signed(9)));
            default ->
                dice.percent(60)
                    ? call("<=", amount, dice.between(5, 90))
                    : call(">=", amount, dice.between(-3, 12));
          };
        });
  }

  private static String payable(Dice dice, Sheet sheet, List<Integer> coins, String sum) {
    StringJoiner bindings = new StringJoiner(" ", "(", ")");
    List<String> conjuncts = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (int coin : coins) {
      String times = sheet.fresh("n");
      int sign = dice.percent(15) ? -1 : 1;
      bindings.add(call(times, "Int"));
      conjuncts.add(call(sign > 0 ? ">=" : "<=", times, dice.percent(80) ? 0 : dice.signed(2)));
      parts.add(call("*", dice.percent(95) ? sign * coin : -sign * coin, times));
    }
    conjuncts.add(call("=", Sheet.fold("+", "0", parts), sum));
    return call("exists", bindings, call("and", conjuncts));
  }
}
