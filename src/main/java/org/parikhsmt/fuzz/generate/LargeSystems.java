package org.parikhsmt.fuzz.generate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Systems of hundreds of variables, for the thresholds that small cases never pass. Z3 may not
 * decide them in time, so each holds at a planted point, unless a contradiction is planted too.
 */
final class LargeSystems {
  private LargeSystems() {}

  /** Sparse rows near a point; the contradiction denies a sum of some of them. */
  static void rows(Dice dice, Sheet sheet) {
    Rows rows = Rows.declare(dice, sheet, dice.oneOf(100, 100, 160, 420));
    Vector point = rows.plant(-20, 20);
    if (dice.percent(60)) {
      rows.bounds(point, dice.oneOf(2, 30));
    }
    Vector total = Vector.of(rows.width(), i -> 0);
    long room = 0;
    int size = dice.oneOf(1, 3, 9);
    for (int j = 0; j < rows.width() - 1; j += dice.between(1, 2)) {
      Vector row = band(dice, rows.width(), j, size);
      int slack = dice.percent(8) ? 0 : dice.between(1, 3 * size);
      if (slack == 0) {
        rows.equal(row, row.dot(point));
      } else {
        rows.atMost(row, Rows.at(row, point, slack));
      }
      if (j == 0 || dice.percent(10)) {
        total = total.plus(1, row);
        room += slack;
      }
    }
    rows.atLeast(total, Rows.at(total, point, dice.percent(50) ? room + 1 : 0));
  }

  /** A row over a variable, the next, and a few that follow closely. */
  private static Vector band(Dice dice, int width, int first, int size) {
    return Vector.of(
        width,
        i ->
            i >= first && i < first + 8 && (i <= first + 1 || dice.percent(25))
                ? dice.nonZero(size)
                : 0);
  }

  /** Hundreds of sums over 0/1 variables; the contradiction is a pigeonhole among them. */
  static void bits(Dice dice, Sheet sheet) {
    List<String> bits = sheet.integers(dice.oneOf(100, 150, 420));
    Set<String> ones = new HashSet<>();
    for (String bit : bits) {
      sheet.require(call("<=", 0, bit, 1));
      boolean on = dice.percent(40) && ones.add(bit);
      sheet.plant(bit, on ? ONE : ZERO);
    }
    for (int j = dice.oneOf(60, 120, 520); j > 0; j--) {
      int first = dice.between(0, bits.size() - 12);
      List<String> some = dice.some(bits.subList(first, first + 12), dice.between(3, 6));
      long sum = some.stream().filter(ones::contains).count();
      int sign = dice.sign();
      sheet.require(
          call(sign > 0 ? "<=" : ">=", call("+", some), sum + (long) sign * dice.between(0, 1)));
    }
    if (dice.percent(50)) {
      List<String> pair = dice.some(bits, 2);
      sheet.require(
          call(
              "or",
              call("=", pair.get(0), ones.contains(pair.get(0)) ? 1 : 0),
              call("=", pair.get(1), 1)));
    }
    if (dice.percent(40)) {
      pigeonhole(dice.some(bits, 20), sheet);
    }
  }

  /** Five pigeons in four holes. */
  private static void pigeonhole(List<String> sits, Sheet sheet) {
    for (int pigeon = 0; pigeon < 5; pigeon++) {
      sheet.require(call(">=", call("+", sits.subList(4 * pigeon, 4 * pigeon + 4)), 1));
    }
    for (int hole = 0; hole < 4; hole++) {
      List<String> guests = new ArrayList<>();
      for (int pigeon = 0; pigeon < 5; pigeon++) {
        guests.add(sits.get(4 * pigeon + hole));
      }
      sheet.require(call("<=", call("+", guests), 1));
    }
  }

  /** Nearly square equations, or congruences, that hold at a point but for one right side. */
  static void modular(Dice dice, Sheet sheet) {
    int n = dice.between(3, 9);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(0, 30);
    if (dice.percent(60)) {
      rows.bounds(point, 8);
    }
    int modulus = dice.oneOf(0, 0, 0, 7, 12, 256);
    int count = n + dice.between(-2, 1);
    for (int j = 0; j < count; j++) {
      Vector row = rows.random(dice.oneOf(3, 20), 70);
      BigInteger side = Rows.at(row, point, j == 0 && dice.percent(60) ? dice.nonZero(2) : 0);
      if (modulus == 0 || dice.percent(10)) {
        rows.equal(row, side);
      } else {
        BigInteger divisor = BigInteger.valueOf(dice.percent(85) ? modulus : 2L * modulus);
        sheet.require(call("=", call("mod", rows.sum(row), divisor), side.mod(divisor)));
      }
    }
  }
}
