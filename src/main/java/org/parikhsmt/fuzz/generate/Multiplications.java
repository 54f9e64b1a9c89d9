package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.List;
import java.util.function.Supplier;
import org.parikhsmt.fuzz.generate.RandomTerms.Mix;

/** Products and quotients of unknowns. */
final class Multiplications {
  private Multiplications() {}

  private static RandomTerms terms(Dice dice, Sheet sheet, int zeroDivisors) {
    RandomTerms terms =
        new RandomTerms(dice, sheet, new Mix(8, dice.oneOf(0, 30), zeroDivisors, 3));
    terms.allowProducts(45);
    return terms;
  }

  /** Under scopes and assumptions; with bounds, without, or with some that come later. */
  static void dialogue(Dice dice, Sheet sheet) {
    RandomTerms terms = terms(dice, sheet, dice.oneOf(0, 60, 100));
    terms.declare(dice.between(2, 4), dice.between(0, 1), dice.oneOf(40, 80, 100));
    terms.allowQuantifiers(dice.percent(15) ? 1 : 0, dice.percent(70));
    Dialogues.converse(
        dice,
        sheet,
        () ->
            switch (dice.between(0, 7)) {
              case 0 -> call("=", terms.variable(), dice.signed(4));
              case 1 ->
                  call("<=", -dice.oneOf(0, 9, 300), terms.variable(), dice.oneOf(5, 40, 999));
              case 2 -> hyperbola(dice, terms);
              case 3 -> congruence(dice, terms);
              default -> terms.formula(dice.between(0, 2));
            });
  }

  private static String hyperbola(Dice dice, RandomTerms terms) {
    String x = terms.variable();
    String y = terms.variable();
    String left =
        dice.percent(30)
            ? call("-", call("*", x, x), call("*", y, y))
            : call(
                "+",
                call("*", dice.nonZero(2), x, y),
                call("*", dice.signed(3), x),
                call("*", dice.signed(3), y));
    return call("=", left, dice.signed(dice.oneOf(12, 400)));
  }

  /** Compares two polynomials modulo an unknown, one with remainders and multiples in it. */
  private static String congruence(Dice dice, RandomTerms terms) {
    String modulus = terms.variable();
    String x = terms.variable();
    String y = terms.variable();
    String operator = dice.oneOf("+", "-", "*");
    String disguised =
        dice.oneOf(call("mod", x, modulus), call("+", x, call("*", y, modulus)), modulus);
    String division = dice.oneOf("mod", "mod", "div");
    return call(
        dice.oneOf("distinct", "<", "="),
        call(division, call(operator, disguised, y), modulus),
        call(division, call(operator, x, y), modulus));
  }

  /** In a box that brute force can search, for counts. */
  static void bounded(Dice dice, Sheet sheet) {
    RandomTerms terms = terms(dice, sheet, 0);
    terms.declare(dice.between(2, 3), dice.between(0, 1), 100);
    terms.allowQuantifiers(dice.percent(15) ? 1 : 0, true);
    for (int i = dice.between(1, 3); i > 0; i--) {
      sheet.require(terms.formula(dice.between(0, 2)));
    }
  }

  static void objectives(Dice dice, Sheet sheet) {
    RandomTerms terms = terms(dice, sheet, dice.oneOf(0, 0, 60));
    terms.declare(dice.between(2, 3), dice.between(0, 1), dice.oneOf(70, 100, 100));
    sheet.beforeEachCheck(
        integers -> sheet.command(dice.oneOf("minimize", "maximize"), terms.integer(1)));
    Dialogues.converse(dice, sheet, () -> terms.formula(dice.between(0, 1)));
  }

  /** Reals, beside an integer, an array and a function. */
  static void mixed(Dice dice, Sheet sheet) {
    String n = sheet.integer();
    String a = sheet.declare(sheet.fresh("r"), "Real");
    String b = sheet.declare(sheet.fresh("r"), "Real");
    String array = sheet.declare(sheet.fresh("m"), "(Array Int Int)");
    String function = sheet.fresh("g");
    sheet.command("declare-fun", function, "(Int)", "Int");
    List<String> leaves =
        List.of(
            a,
            b,
            a,
            call("+", b, "0.5"),
            call("to_real", n),
            call("to_real", call(function, n)),
            call("to_real", call("select", array, call("*", n, n))));
    Supplier<String> term =
        () ->
            dice.percent(40)
                ? dice.pick(leaves)
                : call(dice.oneOf("*", "*", "*", "/"), dice.pick(leaves), dice.pick(leaves));
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(15)
                ? call("<=", -2, n, dice.between(0, 4))
                : call(
                    dice.oneOf("<", "<=", ">", "=", "distinct"),
                    term.get(),
                    dice.percent(50) ? term.get() : dice.oneOf("0.0", "1.0", "2.25", "(- 3.0)")));
  }
}
