package org.parikhsmt.simplex;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.tuning.Tuning;

class SimplexTest {
  private record Bound(int variable, boolean upper, Int value) {}

  /** Fourier-Motzkin on rows {@code constant + sum >= 0}, with the constant last. */
  private static boolean feasible(List<BigInteger[]> system, int variables) {
    List<BigInteger[]> rows = system;
    for (int v = 0; v < variables; v++) {
      List<BigInteger[]> next = new ArrayList<>();
      for (BigInteger[] a : rows) {
        if (a[v].signum() == 0) {
          next.add(a);
        }
        for (BigInteger[] b : rows) {
          if (a[v].signum() > 0 && b[v].signum() < 0) {
            BigInteger[] sum = new BigInteger[a.length];
            for (int i = 0; i < sum.length; i++) {
              sum[i] = b[i].multiply(a[v]).subtract(a[i].multiply(b[v]));
            }
            next.add(sum);
          }
        }
      }
      rows = next;
    }
    return rows.stream().allMatch(row -> row[variables].signum() >= 0);
  }

  private static boolean feasible(Simplex simplex, List<Bound> bounds) {
    List<BigInteger[]> rows = new ArrayList<>();
    for (Bound bound : bounds) {
      LinearForm form = simplex.definition(bound.variable());
      form = form == null ? LinearForm.variable(bound.variable()) : form;
      BigInteger[] row = {
        form.coefficientOf(0),
        form.coefficientOf(1),
        form.coefficientOf(2),
        bound.value().toBig().negate()
      };
      rows.add(
          bound.upper()
              ? Arrays.stream(row).map(BigInteger::negate).toArray(BigInteger[]::new)
              : row);
    }
    return feasible(rows, 3);
  }

  private static BigInteger number(Random random, int bits) {
    return new BigInteger(bits, random).subtract(ONE.shiftLeft(bits - 1));
  }

  @Property(tries = 400, seed = "1")
  void followsBoundsThroughBacktrackingAndRemovalOfRows(@ForAll Random random) {
    int bits = new int[] {3, 31, 63, 100}[random.nextInt(4)];
    Simplex simplex = new Simplex(Budget.unlimited().with(Tuning.random(random.nextLong())));
    for (int v = 0; v < 3; v++) {
      simplex.addVariable();
    }
    List<Bound> bounds = new ArrayList<>();
    for (int round = 0; round < 8; round++) {
      int size = simplex.size();
      int mark = simplex.bounds().mark();
      simplex.addSlack(
          LinearForm.dense(number(random, bits), number(random, bits), number(random, bits)));
      Bound bound =
          new Bound(
              random.nextBoolean() ? size : random.nextInt(size),
              random.nextBoolean(),
              Int.of(number(random, bits)));
      bounds.add(bound);
      boolean holds =
          simplex.assertBound(bound.variable(), bound.upper(), bound.value(), bounds.size() - 1)
              && simplex.check();
      assertEquals(feasible(simplex, bounds), holds);
      if (holds) {
        assertOptimum(simplex, bounds, random.nextInt(simplex.size()));
      } else {
        assertCertificate(simplex, bounds);
        assertFalse(
            feasible(
                simplex,
                Arrays.stream(simplex.conflict().toArray()).mapToObj(bounds::get).toList()));
      }
      if (!holds || random.nextInt(5) == 0) {
        simplex.bounds().backtrack(mark);
        simplex.truncate(size);
        bounds.remove(bounds.size() - 1);
      }
    }
  }

  private static void assertCertificate(Simplex simplex, List<Bound> bounds) {
    LinearForm.Builder form = new LinearForm.Builder();
    Int side = Int.ZERO;
    for (int i = 0; i < simplex.conflict().size(); i++) {
      Bound bound = bounds.get(simplex.conflict().get(i));
      Int factor = simplex.conflictCoefficient(i);
      assertEquals(bound.upper() ? 1 : -1, factor.signum());
      form.add(factor.toBig(), simplex.form(bound.variable()));
      side = side.plus(factor.times(bound.value()));
    }
    assertEquals(LinearForm.EMPTY, form.build());
    assertTrue(side.signum() < 0);
  }

  private static void assertOptimum(Simplex simplex, List<Bound> bounds, int variable) {
    boolean bounded = simplex.optimise(variable, true);
    List<Bound> beyond = new ArrayList<>(bounds);
    beyond.add(
        new Bound(
            variable,
            false,
            simplex.floor(variable).plus(bounded ? Int.ONE : Int.of(ONE.shiftLeft(900)))));
    assertEquals(!bounded, feasible(simplex, beyond));
    for (Bound bound : bounds) {
      assertTrue(simplex.compare(bound.variable(), bound.value()) * (bound.upper() ? 1 : -1) <= 0);
    }
  }
}
