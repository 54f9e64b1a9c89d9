package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Simplex;

/**
 * A {@code distinct} over terms with many values, in linear space. It moves colliding variables
 * apart where that harms nothing, and splits only on the pairs that still collide in a model.
 */
final class WideDistinct {
  private final int[] variables;
  private final BigInteger[] offsets;
  private final int guard;

  /** While the guard holds, the variables plus their offsets all differ. */
  WideDistinct(int[] variables, BigInteger[] offsets, int guard) {
    this.variables = variables;
    this.offsets = offsets;
    this.guard = guard;
  }

  void spread(Simplex simplex, Trail trail, Budget budget) {
    if (trail.value(guard) > 0) {
      spread(variables, offsets, simplex, budget);
    }
  }

  /** Gives later holders of a value an unused one, by moves that keep all bounds. */
  static void spread(int[] variables, BigInteger[] offsets, Simplex simplex, Budget budget) {
    budget.spend(200L * variables.length);
    Set<BigInteger> used = new HashSet<>();
    IntList late = new IntList();
    // Variables that cannot move keep their values.
    for (boolean movable : new boolean[] {false, true}) {
      for (int i = 0; i < variables.length; i++) {
        if (movable
                == (simplex.row(variables[i]) == null && !simplex.bounds().isFixed(variables[i]))
            && !used.add(simplex.floor(variables[i]).toBig().add(offsets[i]))
            && movable) {
          late.add(i);
        }
      }
    }
    // From each crowded value, how far the search for a free one has come upwards and downwards.
    Map<BigInteger, BigInteger[]> reached = new HashMap<>();
    for (int k = 0; k < late.size(); k++) {
      int i = late.get(k);
      BigInteger[] ends =
          reached.computeIfAbsent(
              simplex.floor(variables[i]).toBig().add(offsets[i]),
              value -> new BigInteger[] {value, value});
      for (int side = 0; side < 2; side++) {
        while (used.contains(ends[side])) {
          budget.spend(50);
          ends[side] = ends[side].add(side == 0 ? ONE : ONE.negate());
        }
        Int value = Int.of(ends[side].subtract(offsets[i]));
        if (simplex.isHarmless(variables[i], value)) {
          simplex.move(variables[i], value);
          used.add(ends[side]);
          break;
        }
      }
    }
  }

  /** Adds a split for each collision at a point; false if there is none. */
  boolean split(IntFunction<BigInteger> point, Atoms atoms, Cdcl cdcl, Budget budget) {
    if (cdcl.trail().value(guard) <= 0) {
      return false;
    }
    budget.spend(100L * variables.length);
    Map<BigInteger, Integer> holders = new HashMap<>();
    IntList pairs = new IntList();
    for (int i = 0; i < variables.length; i++) {
      Integer earlier = holders.put(point.apply(variables[i]).add(offsets[i]), i);
      if (earlier != null) {
        pairs.add(variables[earlier] < variables[i] ? earlier : i);
        pairs.add(variables[earlier] < variables[i] ? i : earlier);
      }
    }
    for (int k = 0; k < pairs.size(); k += 2) {
      LinearForm form =
          LinearForm.variable(variables[pairs.get(k)])
              .plus(ONE.negate(), LinearForm.variable(variables[pairs.get(k + 1)]));
      Int gap = Int.of(offsets[pairs.get(k + 1)].subtract(offsets[pairs.get(k)]));
      cdcl.addClause(
          IntList.of(
              guard ^ 1,
              atoms.introduce(form, gap.minus(Int.ONE), false),
              atoms.introduce(form, gap, false) ^ 1));
    }
    return !pairs.isEmpty();
  }
}
