package org.parikhsmt.fuzz.generate;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.fuzz.generate.Sheet.call;
import static org.parikhsmt.fuzz.generate.Sheet.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Asserts linear rows over some terms, each in one of the many ways that SMT-LIB can say it. */
final class Rows {
  private final Dice dice;
  private final Sheet sheet;
  private final List<String> columns;

  Rows(Dice dice, Sheet sheet, List<String> columns) {
    this.dice = dice;
    this.sheet = sheet;
    this.columns = columns;
  }

  /** Rows over that many new variables. */
  static Rows declare(Dice dice, Sheet sheet, int count) {
    return new Rows(dice, sheet, sheet.integers(count));
  }

  int width() {
    return columns.size();
  }

  Vector unit(int column) {
    return Vector.unit(width(), column);
  }

  /** Random coefficients up to a size; about the given percentage of them is not zero. */
  Vector random(int size, int density) {
    int sure = dice.between(0, width() - 1);
    return Vector.of(width(), i -> i == sure || dice.percent(density) ? dice.nonZero(size) : 0);
  }

  /** A random point, which is remembered as a possible solution. */
  Vector plant(int low, int high) {
    return plant(Vector.of(width(), i -> dice.between(low, high)));
  }

  Vector plant(Vector point) {
    for (int i = 0; i < width(); i++) {
      sheet.plant(columns.get(i), point.get(i));
    }
    return point;
  }

  void atMost(Vector row, BigInteger side) {
    sheet.require(inequality(row, side));
  }

  void atLeast(Vector row, BigInteger side) {
    atMost(row.times(-1), side.negate());
  }

  void equal(Vector row, BigInteger side) {
    if (dice.percent(15)) {
      between(row, side, side);
    } else {
      sheet.require(compare("=", row, side));
    }
  }

  void between(Vector row, BigInteger low, BigInteger high) {
    switch (dice.between(0, 3)) {
      case 0 -> sheet.require(call("<=", low, sum(row), high));
      case 1 ->
          sheet.require(
              call("and", inequality(row, high), inequality(row.times(-1), low.negate())));
      default -> {
        atLeast(row, low);
        atMost(row, high);
      }
    }
  }

  /** The row lies between these offsets from its value at a point. */
  void around(Vector row, Vector point, long low, long high) {
    between(row, at(row, point, low), at(row, point, high));
  }

  /** The value of a row at a point, plus an offset. */
  static BigInteger at(Vector row, Vector point, long offset) {
    return row.dot(point).add(BigInteger.valueOf(offset));
  }

  void nonNegative(int column) {
    atLeast(unit(column), BigInteger.ZERO);
  }

  void range(int column, long low, long high) {
    between(unit(column), BigInteger.valueOf(low), BigInteger.valueOf(high));
  }

  /** Gives each variable no bound, one or two, which the point meets with at most that to spare. */
  void bounds(Vector point, int spare) {
    for (int i = 0; i < width(); i++) {
      switch (dice.between(0, 4)) {
        case 0 -> atLeast(unit(i), at(unit(i), point, -dice.between(0, spare)));
        case 1 -> atMost(unit(i), at(unit(i), point, dice.between(0, spare)));
        case 2, 3 -> around(unit(i), point, -dice.between(0, spare), dice.between(0, spare));
        default -> {}
      }
    }
  }

  /** The formula {@code row <= side}. */
  String inequality(Vector row, BigInteger side) {
    boolean mirror = row.entries().stream().allMatch(c -> c.signum() <= 0) ^ dice.percent(10);
    Vector left = mirror ? row.times(-1) : row;
    BigInteger last = mirror ? side.negate() : side;
    BigInteger beyond = mirror ? last.subtract(ONE) : last.add(ONE);
    return switch (dice.between(0, 9)) {
      case 0 -> compare(mirror ? ">" : "<", left, beyond);
      case 1 -> call("not", compare(mirror ? "<" : ">", left, last));
      case 2 -> call("not", compare(mirror ? "<=" : ">=", left, beyond));
      default -> compare(mirror ? ">=" : "<=", left, last);
    };
  }

  String compare(String relation, Vector row, BigInteger side) {
    return switch (dice.between(0, 7)) {
      case 0 -> call(relation, call("-", sum(row), side), 0);
      case 1 -> {
        Vector moved = Vector.ofBig(width(), i -> dice.percent(50) ? row.get(i) : BigInteger.ZERO);
        yield call(relation, sum(row.plus(-1, moved)), call("+", side, sum(moved.times(-1))));
      }
      default -> call(relation, sum(row), side);
    };
  }

  String sum(Vector row) {
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < width(); i++) {
      if (row.get(i).signum() != 0 || dice.percent(1)) {
        terms.add(product(row.get(i), columns.get(i)));
      }
    }
    return Sheet.fold("+", "0", terms);
  }

  private String product(BigInteger factor, String term) {
    if (factor.abs().equals(ONE) && dice.percent(90)) {
      return factor.signum() > 0 ? term : call("-", term);
    }
    return switch (dice.between(0, 9)) {
      case 0 -> call("*", term, number(factor));
      case 1 -> call("-", call("*", factor.negate(), term));
      default -> call("*", factor, term);
    };
  }
}
