package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Rows.at;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Systems of few equations, whose difficulty is number-theoretic. */
final class Knapsacks {
  private Knapsacks() {}

  /** Few rows, with right sides among which solvable and unsolvable ones alternate. */
  static void equations(Dice dice, Sheet sheet) {
    switch (dice.between(0, 4)) {
      case 0, 1 -> coins(dice, sheet);
      case 2 -> subsetSums(dice, sheet);
      default -> semigroup(dice, sheet);
    }
  }

  private static void coins(Dice dice, Sheet sheet) {
    int n = dice.between(1, 5);
    int least = dice.between(2, dice.oneOf(6, 20, 150));
    Rows rows = Rows.declare(dice, sheet, n);
    for (int i = 0; i < n; i++) {
      rows.nonNegative(i);
    }
    Vector coins = Vector.of(n, i -> dice.between(least, 2 * least));
    // The gaps of n such coins die out at about least^(1 + 1/(n - 1)).
    int edge = (int) (2 * least * StrictMath.pow(least, 1.0 / Math.max(1, n - 1)));
    rows.equal(coins, BigInteger.valueOf(dice.between(least, edge)));
  }

  private static void subsetSums(Dice dice, Sheet sheet) {
    int m = dice.between(1, 2);
    int n = dice.between(3, 9);
    int upper = n > 5 ? 1 : dice.between(1, 3);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(0, upper);
    for (int i = 0; i < n; i++) {
      rows.range(i, 0, upper);
    }
    int size = dice.oneOf(9, 99, 100_000);
    boolean miss = dice.percent(60);
    for (int j = 0; j < m; j++) {
      Vector row = Vector.of(n, i -> dice.between(0, size));
      rows.equal(row, at(row, point, miss ? dice.signed(2) : 0));
    }
  }

  private static void semigroup(Dice dice, Sheet sheet) {
    int m = dice.between(1, 3);
    int n = m + dice.between(0, 3);
    int size = dice.oneOf(2, 4, 9);
    int low = dice.percent(35) ? -size : 0;
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(0, dice.oneOf(1, 3, 12, 1000));
    for (int i = 0; i < n; i++) {
      if (dice.percent(20)) {
        rows.range(i, 0, point.get(i).longValueExact() + dice.between(0, 5));
      } else {
        rows.nonNegative(i);
      }
    }
    boolean miss = dice.percent(70);
    for (int j = 0; j < m; j++) {
      Vector row = Vector.of(n, i -> dice.between(low, size));
      rows.equal(row, at(row, point, miss ? dice.signed(2) : 0));
    }
  }

  /** Rows that agree modulo some number, so that only a combination of them shows the gcd. */
  static void parity(Dice dice, Sheet sheet) {
    int n = dice.between(2, 6);
    int modulus = dice.oneOf(2, 2, 3, 4, 6, 7, 30);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(-5, 5);
    if (dice.percent(40)) {
      rows.bounds(point, 20);
    }
    Vector trap = rows.random(5, 80).times(modulus);
    if (dice.percent(40)) {
      // One variable of few values stands between the row and its gcd.
      rows.around(rows.unit(0), point, 0, dice.between(0, modulus / 2));
      trap = trap.plus(dice.nonZero(3), rows.unit(0));
    }
    for (int j = dice.between(0, Math.min(2, n - 1)); j > 0; j--) {
      Vector cover = rows.random(5, 70);
      rows.equal(cover, cover.dot(point));
      trap = trap.plus(dice.nonZero(2), cover);
    }
    int offset = dice.percent(35) ? modulus * dice.signed(1) : dice.between(1, modulus - 1);
    if (dice.percent(60)) {
      rows.equal(trap, at(trap, point, offset));
    } else {
      rows.around(trap, point, offset, offset + dice.between(0, modulus - 2));
    }
  }

  /** Coefficients, bounds and solutions next to the limits of machine words. */
  static void big(Dice dice, Sheet sheet) {
    int n = dice.between(1, 4);
    Rows rows = Rows.declare(dice, sheet, n);
    int farPercent = dice.oneOf(0, 50, 100);
    int heavyPercent = farPercent == 0 ? 70 : dice.oneOf(0, 0, 40);
    Vector point = rows.plant(mixed(dice, n, farPercent));
    if (dice.percent(30)) {
      for (int i = 0; i < n; i++) {
        rows.between(rows.unit(i), dice.edge().negate(), dice.edge());
      }
    } else {
      rows.bounds(point, dice.oneOf(1, 3, 1000));
    }
    List<Vector> written = new ArrayList<>();
    for (int j = dice.between(1, 3); j > 0; j--) {
      Vector row =
          !written.isEmpty() && dice.percent(30)
              ? dice.pick(written).plus(1, rows.random(1, 0))
              : mixed(dice, n, heavyPercent);
      written.add(row);
      BigInteger side = at(row, point, dice.percent(50) ? 0 : dice.signed(2));
      if (dice.percent(15)) {
        // True for a solver whose arithmetic wraps round.
        side = side.add(BigInteger.valueOf(dice.sign()).shiftLeft(dice.oneOf(32, 64)));
      }
      switch (dice.between(0, 3)) {
        case 0 -> rows.atMost(row, side);
        case 1 -> rows.between(row, side, side.add(BigInteger.valueOf(dice.between(0, 3))));
        default -> rows.equal(row, side);
      }
    }
  }

  private static Vector mixed(Dice dice, int n, int bigPercent) {
    return Vector.ofBig(
        n,
        i ->
            dice.percent(bigPercent)
                ? dice.edge().multiply(BigInteger.valueOf(dice.sign()))
                : BigInteger.valueOf(dice.signed(4)));
  }
}
