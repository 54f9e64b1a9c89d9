package org.parikhsmt.linear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Small random systems, and their solutions by brute force. */
public final class RandomSystems {
  /** Every variable of a boxed system lies within this distance of zero. */
  public static final int BOX = 3;

  private RandomSystems() {}

  /** Up to four variables; the origin of each constraint is its index. */
  public static LinearSystem next(Random random, boolean boxed) {
    int variables = 1 + random.nextInt(4);
    List<Constraint> rows = new ArrayList<>();
    for (int v = 0; v < variables; v++) {
      if (boxed || random.nextInt(3) == 0) {
        add(rows, LinearForm.variable(v), (long) -random.nextInt(BOX + 1), null);
      }
      if (boxed || random.nextInt(3) == 0) {
        add(rows, LinearForm.variable(v), null, (long) random.nextInt(BOX + 1));
      }
    }
    int size = random.nextBoolean() ? 2 : 9;
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      LinearForm form = LinearForm.dense(random.longs(variables, -size, size + 1).toArray());
      long side = random.nextInt(4 * size) - 2L * size;
      switch (random.nextInt(5)) {
        case 0 -> add(rows, form, side, side);
        case 1 -> add(rows, form, side, null);
        case 2 -> add(rows, form, null, side);
        default -> add(rows, form, side, side + random.nextInt(size));
      }
    }
    return new LinearSystem(variables, rows);
  }

  private static void add(List<Constraint> rows, LinearForm form, Long lower, Long upper) {
    rows.add(
        new Constraint(
            form,
            lower == null ? null : BigInteger.valueOf(lower),
            upper == null ? null : BigInteger.valueOf(upper),
            Origin.of(rows.size())));
  }

  /** Only the constraints that an origin names. */
  public static LinearSystem restricted(LinearSystem system, Origin origin) {
    return new LinearSystem(
        system.variables(), origin.inputs().stream().mapToObj(system.constraints()::get).toList());
  }

  /** A solution within the given distance of zero. */
  public static Optional<BigInteger[]> solve(LinearSystem system, int radius) {
    int side = 2 * radius + 1;
    for (int code = (int) Math.pow(side, system.variables()) - 1; code >= 0; code--) {
      BigInteger[] point = new BigInteger[system.variables()];
      for (int v = 0, rest = code; v < point.length; v++, rest /= side) {
        point[v] = BigInteger.valueOf(rest % side - radius);
      }
      if (system.holdsAt(point)) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }
}
