package org.parikhsmt.math;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PerturbedIntTest {
  /** So small that it behaves like the infinitesimal among the numbers below. */
  private static final Int SCALE = Int.of(BigInteger.TWO.pow(300));

  private static Int scaled(Int number) {
    return number.standard().times(SCALE).plus(number.drift());
  }

  private static Int draw(Random random) {
    return Int.of(new BigInteger(random.nextBoolean() ? 2 : 70, random).subtract(ONE));
  }

  @Test
  void theInfinitesimalBehavesLikeAVerySmallNumber() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      Int a = draw(random).plus(Int.DELTA.times(draw(random)));
      Int b = draw(random).minus(draw(random).times(Int.DELTA));
      Int plain = draw(random);
      assertEquals(scaled(a).plus(scaled(b)), scaled(a.plus(b)));
      assertEquals(scaled(a).minus(scaled(b)), scaled(a.minus(b)));
      assertEquals(scaled(a).abs(), scaled(a.abs()));
      assertEquals(Integer.signum(scaled(a).compareTo(scaled(b))), Integer.signum(a.compareTo(b)));
      assertEquals(a.hashCode(), a.plus(b).minus(b).hashCode());
      if (plain.signum() != 0) {
        assertEquals(scaled(a).floorDiv(plain.times(SCALE)), a.floorDiv(plain), a::toString);
        assertEquals(a, plain.times(a).exactDiv(plain));
        assertEquals(scaled(a).isMultipleOf(plain.abs().times(SCALE)), a.isMultipleOf(plain.abs()));
      }
    }
  }
}
