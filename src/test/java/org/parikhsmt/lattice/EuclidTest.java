package org.parikhsmt.lattice;

import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;

class EuclidTest {
  @Property(tries = 300, seed = "1")
  void leavesTheGcdAndKeepsTheFollowerInStep(@ForAll Random random) {
    BigInteger[] given =
        random
            .longs(random.nextInt(6), -50, 50)
            .mapToObj(n -> BigInteger.valueOf(6 * n))
            .toArray(BigInteger[]::new);
    BigInteger[] values = given.clone();
    LinearForm[] vectors =
        IntStream.range(0, given.length).mapToObj(LinearForm::variable).toArray(LinearForm[]::new);
    int pivot =
        Euclid.isolate(
            values,
            (target, factor, source) ->
                vectors[target] = vectors[target].plus(factor.negate(), vectors[source]),
            Budget.unlimited());
    BigInteger gcd = Arrays.stream(given).reduce(ZERO, BigInteger::gcd);
    assertEquals(gcd.signum() == 0, pivot < 0);
    for (int i = 0; i < given.length; i++) {
      assertEquals(i == pivot ? gcd : ZERO, values[i].abs());
      assertEquals(values[i], vectors[i].valueAt(given));
    }
  }
}
