package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Rows.at;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Systems of inequalities, whose difficulty is geometric. */
final class Polyhedra {
  private Polyhedra() {}

  /** Rows that pass close to a known solution; in half of the cases one more row cuts it off. */
  static void planted(Dice dice, Sheet sheet) {
    int n = dice.between(1, 7);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(-dice.oneOf(0, 5, 500), dice.oneOf(3, 20, 500));
    if (dice.percent(60)) {
      rows.bounds(point, 6);
    }
    int size = dice.oneOf(1, 3, 9, 40);
    if (dice.percent(35)) {
      Vector row = rows.random(size, 70);
      rows.equal(row, row.dot(point));
    }
    List<Vector> normals = new ArrayList<>();
    for (int j = dice.between(1, n + 2); j > 0; j--) {
      normals.add(rows.random(size, 65));
    }
    enclose(dice, rows, normals, point, dice.oneOf(0, 1, size));
  }

  /**
   * Asserts each {@code normal <= value at the point + slack}, and closes a positive combination of
   * them from the other side. What is left holds the point, or only just excludes it.
   */
  private static void enclose(Dice dice, Rows rows, List<Vector> normals, Vector point, int slack) {
    Vector lid = Vector.zero(rows.width());
    int room = 0;
    for (Vector normal : normals) {
      int spare = dice.between(0, slack);
      rows.atMost(normal, at(normal, point, spare));
      int weight = dice.oneOf(0, 1, 1, 2);
      lid = lid.plus(weight, normal);
      room += weight * spare;
    }
    // Among many rows, a high lid is refuted by bounds alone.
    int height = normals.size() < 8 ? dice.between(room / 3, room) : dice.between(0, room / 2);
    int lift = dice.percent(35) ? -dice.between(0, slack) : height + 1;
    rows.atLeast(lid, at(lid, point, lift));
  }

  /** Cones, and prisms: a small polytope in a few skew directions, and open in the others. */
  static void unbounded(Dice dice, Sheet sheet) {
    int n = dice.between(2, 7);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(-9, 9);
    int closed = dice.percent(15) ? 0 : dice.between(1, Math.min(3, n - 1));
    List<Vector> directions = dice.some(unimodular(dice, n, 2 * n), closed);
    if (closed > 0) {
      List<Vector> normals = new ArrayList<>();
      int size = dice.oneOf(2, 4, 9);
      for (int j = closed + dice.between(0, 2); j > 0; j--) {
        Vector normal = Vector.zero(n);
        for (Vector direction : directions) {
          normal = normal.plus(dice.signed(size), direction);
        }
        normals.add(normal);
      }
      enclose(dice, rows, normals, point, size);
    }
    for (int j = dice.between(closed == 0 ? 2 : 0, n); j > 0; j--) {
      Vector row = rows.random(dice.oneOf(1, 5, 20), dice.oneOf(0, 70, 70));
      rows.atMost(row, at(row, point, dice.signed(10)));
    }
  }

  /** The rows of a random matrix of determinant 1. */
  private static List<Vector> unimodular(Dice dice, int n, int steps) {
    List<Vector> matrix = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      matrix.add(Vector.unit(n, i));
    }
    for (int step = 0; step < steps; step++) {
      int target = dice.between(0, n - 1);
      int source = (target + dice.between(1, n - 1)) % n;
      matrix.set(target, matrix.get(target).plus(dice.nonZero(2), matrix.get(source)));
    }
    return matrix;
  }

  /** Long, thin bodies that lie askew to the axes, with about one lattice point's volume. */
  static void thin(Dice dice, Sheet sheet) {
    int n = dice.oneOf(2, 2, 2, 3, 3, 3, 4, 4, 5);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(-30, 30);
    if (dice.percent(35)) {
      // Two nearly parallel strips: a needle.
      int size = dice.oneOf(20, 300, 5000);
      Vector first = rows.random(size, 100);
      Vector second = first.plus(1, rows.random(2, 60));
      int shift = dice.signed(size);
      rows.around(first, point, shift, shift + dice.between(0, 9));
      rows.around(second, point, shift, shift + dice.between(0, size / 4));
      for (int i = 2; i < n; i++) {
        rows.around(rows.unit(i), point, -dice.between(0, 1), dice.between(0, 1));
      }
      return;
    }
    // A parallelepiped of small volume, sheared.
    List<Vector> basis = unimodular(dice, n, dice.between(n, 3 * n));
    int size = dice.oneOf(3, 7, 25);
    for (int j = 0; j < n; j++) {
      Vector row = Vector.zero(n);
      for (Vector direction : basis) {
        row = row.plus(dice.signed(size), direction);
      }
      int low = dice.signed(size);
      rows.around(row, point, low, low + dice.between(size / 4, size));
    }
  }

  /** Empty, repeated and dependent rows, fixed variables, and many rows through one vertex. */
  static void degenerate(Dice dice, Sheet sheet) {
    int n = dice.between(1, 5);
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(0, dice.oneOf(0, 2));
    List<Vector> written = new ArrayList<>(List.of(rows.random(2, 60)));
    for (int j = dice.between(0, 10); j > 0; j--) {
      Vector row =
          switch (dice.between(0, 7)) {
            case 0 -> Vector.zero(n);
            case 1 -> rows.unit(dice.between(0, n - 1)).times(dice.nonZero(3));
            case 2, 3 -> dice.pick(written).times(dice.nonZero(3));
            case 4, 5 -> dice.pick(written).plus(dice.sign(), dice.pick(written));
            default -> rows.random(2, 60);
          };
      written.add(row);
      int offset = dice.percent(25) ? dice.sign() : 0;
      switch (dice.between(0, 5)) {
        case 0 -> rows.equal(row, at(row, point, offset));
        case 1 -> rows.around(row, point, 0, offset);
        default -> rows.atMost(row, at(row, point, offset));
      }
    }
  }

  /** Free variables written as differences of non-negative ones, some only nearly so. */
  static void slacks(Dice dice, Sheet sheet) {
    int n = dice.between(1, 4);
    Rows parts = Rows.declare(dice, sheet, 2 * n);
    Vector point = parts.plant(0, 9);
    for (int i = 0; i < 2 * n; i++) {
      if (dice.percent(8)) {
        parts.range(i, dice.between(0, 2), dice.between(5, 12));
      } else {
        parts.nonNegative(i);
      }
    }
    int size = dice.oneOf(3, 9, 30);
    List<Vector> normals = new ArrayList<>();
    for (int j = dice.between(1, n + 2); j > 0; j--) {
      Vector half = Vector.of(n, i -> dice.signed(size));
      Vector row =
          Vector.ofBig(2 * n, i -> i % 2 == 0 ? half.get(i / 2) : half.get(i / 2).negate());
      normals.add(dice.percent(8) ? row.plus(1, parts.random(1, 0)) : row);
    }
    enclose(dice, parts, normals, point, size);
  }

  /** Enough variables that presolve and the automaton must leave work to cuts and branching. */
  static void medium(Dice dice, Sheet sheet) {
    int n = dice.between(10, dice.oneOf(14, 14, 30));
    Rows rows = Rows.declare(dice, sheet, n);
    Vector point = rows.plant(0, 3);
    int reach = dice.oneOf(0, 1, 3, 6);
    for (int i = 0; i < n && reach > 0; i++) {
      rows.around(rows.unit(i), point, -dice.between(0, reach), dice.between(0, reach));
    }
    int size = dice.oneOf(3, 6, 12);
    int density = dice.oneOf(250, 450) / n;
    for (int j = dice.between(0, n / 4); j > 0; j--) {
      Vector row = rows.random(size, density);
      BigInteger side = at(row, point, dice.percent(85) ? 0 : dice.sign());
      rows.between(row, side, side.add(BigInteger.valueOf(dice.oneOf(0, 0, 2))));
    }
    List<Vector> normals = new ArrayList<>();
    for (int j = dice.between(8, n + 4); j > 0; j--) {
      normals.add(rows.random(size, density));
    }
    enclose(dice, rows, normals, point, size);
  }
}
