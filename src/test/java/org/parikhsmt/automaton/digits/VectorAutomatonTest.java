package org.parikhsmt.automaton.digits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.automaton.quotient.Semigroup;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.tuning.Tuning;

class VectorAutomatonTest {
  private static final int TRACKS = 3;
  private static final int REACH = 5;

  private final Budget budget = Budget.unlimited();

  /** An automaton, and the same set by arithmetic. */
  private record Both(VectorAutomaton automaton, Predicate<long[]> test) {}

  private static Affine term(long constant, long... coefficients) {
    Affine term = Affine.of(BigInteger.valueOf(constant));
    for (int track = 0; track < coefficients.length; track++) {
      term = term.plus(BigInteger.valueOf(coefficients[track]), Affine.variable(track));
    }
    return term;
  }

  private VectorAutomaton between(int track, long low, long high) {
    Affine x = Affine.variable(track);
    return LinearSets.atMostZero(x.plus(BigInteger.valueOf(-high)), budget)
        .and(
            LinearSets.atMostZero(x.plus(BigInteger.valueOf(1 - low)), budget).complement(),
            budget);
  }

  private Both random(Random random, int depth) {
    if (depth == 0) {
      long[] row = random.longs(TRACKS, -4, 5).toArray();
      long constant = random.nextInt(-9, 10);
      long modulus = random.nextInt(1, 13);
      ToLongFunction<long[]> value = p -> constant + row[0] * p[0] + row[1] * p[1] + row[2] * p[2];
      return switch (random.nextInt(3)) {
        case 0 ->
            new Both(
                LinearSets.atMostZero(term(constant, row), budget), p -> value.applyAsLong(p) <= 0);
        case 1 ->
            new Both(LinearSets.zero(term(constant, row), budget), p -> value.applyAsLong(p) == 0);
        default ->
            new Both(
                LinearSets.multiple(term(constant, row), BigInteger.valueOf(modulus), budget),
                p -> value.applyAsLong(p) % modulus == 0);
      };
    }
    Both a = random(random, depth - 1);
    Both b = random(random, random.nextInt(depth));
    int hidden = random.nextInt(TRACKS);
    return switch (random.nextInt(5)) {
      case 0 -> new Both(a.automaton.and(b.automaton, budget), a.test.and(b.test));
      case 1 -> new Both(a.automaton.or(b.automaton, budget), a.test.or(b.test));
      case 2 ->
          new Both(a.automaton.xor(b.automaton, budget), p -> a.test.test(p) != b.test.test(p));
      case 3 -> new Both(a.automaton.complement(), a.test.negate());
      default ->
          new Both(
              a.automaton
                  .and(between(hidden, -20, 9), budget)
                  .without(track -> track == hidden, budget),
              p ->
                  LongStream.rangeClosed(-20, 9)
                      .anyMatch(
                          value -> {
                            long[] other = p.clone();
                            other[hidden] = value;
                            return a.test.test(other);
                          }));
    };
  }

  private static List<long[]> box() {
    int side = 2 * REACH + 1;
    return IntStream.range(0, side * side * side)
        .mapToObj(
            i -> new long[] {i % side - REACH, i / side % side - REACH, i / side / side - REACH})
        .toList();
  }

  @Test
  void everyOperationAgreesWithArithmetic() {
    for (int seed = 0; seed < 150; seed++) {
      Both set = random(new Random(seed), seed % 4);
      for (long[] point : box()) {
        assertEquals(
            set.test.test(point),
            set.automaton.contains(t -> BigInteger.valueOf(point[t])),
            "seed " + seed);
      }
    }
  }

  @Test
  void aSetHasOneAutomatonHoweverItIsMade() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      VectorAutomaton a = random(random, 1).automaton;
      VectorAutomaton b = random(random, 1).automaton;
      VectorAutomaton again = a.and(b, budget).or(a.and(b.complement(), budget), budget);
      assertArrayEquals(a.tracks(), again.tracks());
      assertEquals(a.size(), again.size());
      assertEquals(0, a.xor(again, budget).layers());
    }
  }

  @Test
  void aHiddenNumberMayBeFarLongerThanTheOthers() {
    VectorAutomaton far =
        LinearSets.zero(term(1L << 50, 1, -3), budget).without(track -> track == 1, budget);
    assertTrue(
        far.xor(LinearSets.multiple(term(1, 1), BigInteger.valueOf(3), budget), budget).isEmpty());
  }

  @Test
  void theMembersOfAFiniteSetAreCountedListedAndNumbered() {
    for (int seed = 0; seed < 60; seed++) {
      Both set = random(new Random(seed), 2);
      VectorAutomaton inBox = set.automaton;
      for (int track = 0; track < TRACKS; track++) {
        inBox = inBox.and(between(track, -REACH, REACH), budget);
      }
      List<String> expected =
          box().stream().filter(set.test).map(Arrays::toString).sorted().toList();
      Members members = new Members(inBox, budget);
      assertEquals(BigInteger.valueOf(expected.size()), members.count());
      assertEquals(
          expected,
          Stream.generate(members.listing())
              .takeWhile(Objects::nonNull)
              .map(Arrays::toString)
              .sorted()
              .toList());
      assertEquals(
          expected,
          IntStream.range(0, expected.size())
              .mapToObj(rank -> Arrays.toString(members.at(BigInteger.valueOf(rank))))
              .sorted()
              .toList());
      assertEquals(!expected.isEmpty(), expected.contains(Arrays.toString(members.any())));
    }
  }

  @Test
  void anInfiniteSetHasNoCountAndMayHaveOneEnd() {
    VectorAutomaton set =
        LinearSets.multiple(term(0, 1), BigInteger.valueOf(7), budget)
            .and(LinearSets.atMostZero(term(-1000, 1), budget), budget);
    Members members = new Members(set, budget);
    assertNull(members.count());
    assertEquals(BigInteger.valueOf(994), members.extreme(true));
    assertNull(members.extreme(false));
    assertEquals(
        200,
        Stream.generate(members.listing()).limit(200).map(member -> member[0]).distinct().count());
  }

  @Test
  void aTableOfCoinsGivesTheSameSetAsAProjection() {
    for (long[] coins : new long[][] {{1, 2}, {3, 5}, {7, 4}, {11, 13}}) {
      Semigroup sums = Semigroup.of(coins, budget);
      VectorAutomaton projected =
          LinearSets.zero(term(0, -1, coins[0], coins[1]), budget)
              .and(LinearSets.atMostZero(term(0, 0, -1), budget), budget)
              .and(LinearSets.atMostZero(term(0, 0, 0, -1), budget), budget)
              .without(track -> track > 0, budget);
      assertTrue(
          Cofinite.of(0, sums::contains, sums.conductor(), budget)
              .xor(projected, budget)
              .isEmpty());
    }
  }

  @Test
  void manyVariablesCostOnlyTheirLayers() {
    long[] ones = LongStream.generate(() -> 1).limit(80).toArray();
    assertTrue(LinearSets.zero(term(-3, ones), budget).size() < 80 * 200);
  }

  @Test
  void anAutomatonStopsAtItsShareOfMemory() {
    Budget small = budget.with(Tuning.DEFAULT.with(DIGIT_KILOBYTES, 100));
    LimitReached reached =
        assertThrows(
            LimitReached.class, () -> LinearSets.zero(term(1, 1_000_003, -999_983), small));
    assertEquals(LimitReached.Limit.MEMORY, reached.limit());
  }
}
