package org.parikhsmt.math;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.parikhsmt.limit.Budget;

class IntTest {
  /** Mostly next to a power of two near the edge of a machine word. */
  private static BigInteger number(Random random) {
    BigInteger magnitude =
        random.nextBoolean()
            ? ONE.shiftLeft(new int[] {0, 31, 32, 61, 62, 63, 64}[random.nextInt(7)])
                .add(BigInteger.valueOf(random.nextInt(5) - 2))
            : new BigInteger(random.nextInt(400), random);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  @Property(tries = 5000, seed = "1")
  void agreesWithBigInteger(@ForAll Random random) {
    BigInteger a = number(random);
    BigInteger b = number(random);
    Int x = Int.of(a);
    Int y = Int.of(b);
    assertEquals(Int.of(a.add(b)), x.plus(y));
    assertEquals(Int.of(a.subtract(b)), x.minus(y));
    assertEquals(Int.of(a.multiply(b)), x.times(y));
    assertEquals(Int.of(a.negate()), x.negate());
    assertEquals(a.gcd(b), x.gcd(y, Budget.unlimited()).toBig());
    assertEquals(a.compareTo(b), x.compareTo(y));
    if (b.signum() > 0) {
      assertEquals(a.mod(b), x.mod(y).toBig());
      assertEquals(a.subtract(a.mod(b)).divide(b), x.floorDiv(y).toBig());
      assertEquals(x.floorDiv(y), x.negate().floorDiv(y.negate()));
    }
  }

  @Property(tries = 1000, seed = "2")
  void findsALargeCommonFactor(@ForAll Random random) {
    BigInteger common = number(random);
    BigInteger a = number(random).multiply(common);
    BigInteger b = number(random).multiply(common);
    assertEquals(a.gcd(b), Integers.gcd(a, b, Budget.unlimited()));
  }
}
