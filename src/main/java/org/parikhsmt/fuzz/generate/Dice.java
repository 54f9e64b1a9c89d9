package org.parikhsmt.fuzz.generate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one case. */
final class Dice {
  private static final List<BigInteger> EDGES =
      List.of(
          BigInteger.TWO.pow(31),
          BigInteger.TWO.pow(32),
          BigInteger.TWO.pow(63).sqrt(),
          BigInteger.TWO.pow(53),
          BigInteger.TWO.pow(62),
          BigInteger.TWO.pow(63),
          BigInteger.TWO.pow(64),
          BigInteger.TEN.pow(30));

  private final SplittableRandom random;

  /** Dice for different purposes are independent, although they share the seed. */
  Dice(long seed, String purpose) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
  }

  /** Both ends included. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  /** From {@code -size} to {@code size}. */
  int signed(int size) {
    return between(-size, size);
  }

  int nonZero(int size) {
    return sign() * between(1, size);
  }

  int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int oneOf(int... options) {
    return options[random.nextInt(options.length)];
  }

  String oneOf(String... options) {
    return options[random.nextInt(options.length)];
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** A positive number next to one at which some machine type gives out. */
  BigInteger edge() {
    return pick(EDGES).add(BigInteger.valueOf(percent(70) ? signed(2) : signed(1000)));
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    for (int i = copy.size() - 1; i > 0; i--) {
      Collections.swap(copy, i, random.nextInt(i + 1));
    }
    return copy;
  }

  /** That many different items, or all if there are fewer. */
  <T> List<T> some(List<T> items, int count) {
    return shuffled(items).subList(0, Math.min(count, items.size()));
  }
}
