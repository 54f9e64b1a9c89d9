package org.parikhsmt.simplex;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;

/**
 * A system in a simplex. Variables keep their numbers, and the reason of each bound is the index of
 * its constraint; a negative reason belongs to the caller.
 */
public final class Relaxation {
  public final LinearSystem system;
  public final Simplex simplex;
  private final int[] subjects;

  /** Names the form of every constraint, and asserts nothing yet. */
  public Relaxation(LinearSystem system, Budget budget) {
    simplex = new Simplex(budget);
    this.system = system;
    for (int v = 0; v < system.variables(); v++) {
      simplex.addVariable();
    }
    subjects = new int[system.constraints().size()];
    for (int i = 0; i < subjects.length; i++) {
      LinearForm form = system.constraints().get(i).form();
      boolean bound = form.size() == 1 && form.coefficientAt(0).equals(ONE);
      subjects[i] = bound ? form.variableAt(0) : simplex.addSlack(form);
    }
  }

  /** The simplex variable that a constraint bounds. */
  public int subject(int constraint) {
    return subjects[constraint];
  }

  /** Whether the system has a rational solution. */
  public boolean solve() {
    return solve(system.constraints()::get);
  }

  /** The same, with the sides of each constraint taken from a stand-in. */
  public boolean solve(IntFunction<Constraint> standIn) {
    simplex.bounds().backtrack(0);
    for (int i = 0; i < subjects.length; i++) {
      Constraint sides = standIn.apply(i);
      if (!restrict(i, false, sides.lower()) || !restrict(i, true, sides.upper())) {
        return false;
      }
    }
    return simplex.check();
  }

  private boolean restrict(int constraint, boolean upper, @Nullable BigInteger value) {
    return value == null
        || simplex.assertBound(subjects[constraint], upper, Int.of(value), constraint);
  }

  /** Adds the constraints of the latest conflict to a set. */
  public void blame(BitSet constraints) {
    IntList conflict = simplex.conflict();
    for (int i = 0; i < conflict.size(); i++) {
      if (conflict.get(i) >= 0) {
        constraints.set(conflict.get(i));
      }
    }
  }

  public Origin origin(BitSet constraints) {
    Origin origin = Origin.NONE;
    for (int i = constraints.nextSetBit(0); i >= 0; i = constraints.nextSetBit(i + 1)) {
      origin = origin.and(system.constraints().get(i).origin());
    }
    return origin;
  }

  /** The constraints of the latest conflict, summed with their Farkas coefficients if traced. */
  public Origin conflictOrigin() {
    Origin sum = Origin.NONE;
    IntList conflict = simplex.conflict();
    for (int i = 0; i < conflict.size(); i++) {
      Origin origin =
          conflict.get(i) < 0 ? Origin.NONE : system.constraints().get(conflict.get(i)).origin();
      sum =
          origin.isTraced()
              ? sum.plus(simplex.conflictCoefficient(i).toBig(), origin)
              : sum.and(origin);
    }
    return sum;
  }

  /**
   * From a solution, a variable's greatest or least value, rounded inwards; null if it has none.
   */
  public @Nullable BigInteger integerExtreme(int variable, boolean up) {
    if (!simplex.optimise(variable, up)) {
      return null;
    }
    BigInteger floor = simplex.floor(variable).toBig();
    return up || simplex.isIntegral(variable) ? floor : floor.add(ONE);
  }

  /** The last variable whose value is not an integer, or -1. */
  public int lastFractional() {
    int v = system.variables() - 1;
    while (v >= 0 && simplex.isIntegral(v)) {
      v--;
    }
    return v;
  }

  /** The current point, rounded. */
  public BigInteger[] rounded() {
    BigInteger[] point = new BigInteger[system.variables()];
    Arrays.setAll(point, v -> simplex.nearest(v).toBig());
    return point;
  }
}
