package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Encodings of programs and circuits, whose answers are planted by running them. */
final class Programs {
  private Programs() {}

  /**
   * A state machine with a counter, unrolled into hundreds of variables. It must end as the planted
   * run does, or where no run can.
   */
  static void machine(Dice dice, Sheet sheet) {
    int states = dice.between(3, 6);
    int[][] next = new int[states][];
    Arrays.setAll(next, s -> new int[] {dice.between(0, states - 1), dice.between(0, states - 1)});
    int steps = dice.between(34, 70);
    int state = 0;
    int count = 0;
    String location = "0";
    String counter = "0";
    for (int step = 0; step < steps; step++) {
      String input = sheet.bool();
      boolean taken = dice.percent(50);
      sheet.plant(input, taken);
      String target = location;
      for (int s = 0; s < states; s++) {
        target =
            call("ite", call("=", location, s), call("ite", input, next[s][1], next[s][0]), target);
      }
      String test = call("=", location, 0);
      count += state == 0 ? 2 : 1;
      counter = assign(dice, sheet, test, call("+", counter, 2), call("+", counter, 1), count);
      state = next[state][taken ? 1 : 0];
      location = sheet.integer();
      sheet.plant(location, BigInteger.valueOf(state));
      sheet.require(call("=", location, target));
    }
    sheet.require(call("=", location, dice.percent(20) ? states : state));
    sheet.require(
        dice.percent(25)
            ? call("<", counter, steps)
            : call(dice.oneOf("<=", ">="), counter, count));
  }

  /** A new variable for an {@code ite}, which is often flattened into two clauses. */
  private static String assign(
      Dice dice, Sheet sheet, String test, String then, String otherwise, int value) {
    String variable = sheet.integer();
    sheet.plant(variable, BigInteger.valueOf(value));
    if (dice.percent(50)) {
      sheet.require(call("=", variable, call("ite", test, then, otherwise)));
    } else {
      sheet.require(call("=>", test, call("=", variable, then)));
      sheet.require(call("or", test, call("=", otherwise, variable)));
    }
    return variable;
  }

  /** Long multiplication of two numbers in binary: it must commute, or reach a given product. */
  static void words(Dice dice, Sheet sheet) {
    List<String> left = digits(dice, sheet);
    List<String> right = digits(dice, sheet);
    String product = multiply(dice, left, word(dice, sheet, right));
    if (dice.percent(50)) {
      sheet.require(
          call(
              dice.oneOf("distinct", "<", "<="),
              product,
              call("+", multiply(dice, right, word(dice, sheet, left)), dice.oneOf(0, 0, 1))));
    } else {
      sheet.require(call("=", product, dice.between(0, 1 << (left.size() + right.size() - 1))));
    }
  }

  /** Conditions on Booleans, or on variables from 0 to 1. */
  private static List<String> digits(Dice dice, Sheet sheet) {
    List<String> digits = new ArrayList<>();
    for (int i = dice.between(2, 4); i > 0; i--) {
      if (dice.percent(70)) {
        digits.add(sheet.bool());
      } else {
        String bit = sheet.integer();
        sheet.require(call("<=", 0, bit, 1));
        digits.add(call("=", bit, 1));
      }
    }
    return digits;
  }

  private static String word(Dice dice, Sheet sheet, List<String> digits) {
    String sum = multiply(dice, digits, "1");
    if (dice.percent(50)) {
      return sum;
    }
    String name = sheet.integer();
    sheet.require(call("=", name, sum));
    return name;
  }

  private static String multiply(Dice dice, List<String> digits, String factor) {
    List<String> summands = new ArrayList<>();
    for (int i = 0; i < digits.size(); i++) {
      String shifted = call("*", 1 << i, factor);
      summands.add(
          dice.percent(70)
              ? call("ite", digits.get(i), shifted, 0)
              : call("ite", call("not", digits.get(i)), 0, shifted));
    }
    return call("+", summands);
  }
}
