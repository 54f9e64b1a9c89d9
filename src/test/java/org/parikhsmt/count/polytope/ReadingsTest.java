package org.parikhsmt.count.polytope;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.parikhsmt.count.digits.Paths;
import org.parikhsmt.count.digits.Reading;
import org.parikhsmt.count.digits.Trials;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.math.Range;

/** Small systems never leave the first reading, so this puts each of the others through them. */
class ReadingsTest {
  private static final int RADIUS = 5;

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyReadingAcceptsExactlyTheSolutions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int variables = random.nextInt(2, 5);
    Facts facts = randomFacts(random, variables);
    Set<List<BigInteger>> expected = bruteForce(facts, variables);
    Budget budget = Budget.unlimited();
    Optional<Encoding> encoding =
        facts.isContradictory() ? Optional.empty() : Encoding.of(facts, variables, budget);
    if (encoding.isEmpty()) {
      assertEquals(Set.of(), expected);
      return;
    }
    for (ColumnOrder.Rule rule : ColumnOrder.Rule.values()) {
      List<List<Integer>> order = ColumnOrder.of(encoding.get(), rule, budget);
      for (Interleaving schedule : Interleaving.values()) {
        Reading reading = encoding.get().reading(schedule.digits(encoding.get(), order, budget));
        Optional<Trials.Finish> finish = Trials.run(reading, List::of, 300_000, budget, text -> {});
        if (finish.isEmpty()) {
          // Only large coefficients, given or made by elimination, may keep a reading from
          // finishing.
          assertTrue(
              facts.ranges().keySet().stream().anyMatch(ReadingsTest::isWide)
                  || facts.of(0).equals(Range.ALL));
          continue;
        }
        assertEquals(BigInteger.valueOf(expected.size()), finish.get().count());
        List<List<BigInteger>> listed = new ArrayList<>();
        new Paths(reading, budget).forEach(path -> listed.add(List.of(encoding.get().point(path))));
        assertEquals(expected, new HashSet<>(listed));
        assertEquals(expected.size(), listed.size());
      }
    }
  }

  private static boolean isWide(LinearForm form) {
    return IntStream.range(0, form.size()).anyMatch(i -> form.coefficientAt(i).bitLength() > 32);
  }

  /** Some with free variables, and some with coefficients wider than a word. */
  private static Facts randomFacts(SplittableRandom random, int variables) {
    Facts facts = new Facts(Budget.unlimited());
    int v = 0;
    if (random.nextBoolean()) {
      facts.add(LinearForm.dense(1, 1), range(-RADIUS, RADIUS));
      facts.add(LinearForm.dense(1, -1), range(-RADIUS, RADIUS));
      v = 2;
    }
    for (; v < variables; v++) {
      facts.bound(v, range(random.nextInt(-RADIUS, 1), random.nextInt(RADIUS + 1)));
    }
    for (int j = random.nextInt(1, 4); j > 0; j--) {
      BigInteger scale =
          random.nextInt(4) == 0 ? BigInteger.TEN.pow(random.nextInt(15, 45)) : BigInteger.ONE;
      LinearForm form = smallForm(random, variables).plus(scale, smallForm(random, variables));
      BigInteger side = scale.multiply(BigInteger.valueOf(random.nextInt(-4, 5)));
      facts.add(
          form,
          switch (random.nextInt(4)) {
            case 0 -> Range.point(side);
            case 1 -> new Range(side, side.add(scale.shiftLeft(3)));
            default -> Range.atMost(side);
          });
    }
    return facts;
  }

  private static LinearForm smallForm(SplittableRandom random, int variables) {
    return LinearForm.dense(random.longs(variables, -2, 3).toArray());
  }

  private static Range range(long lower, long upper) {
    return new Range(BigInteger.valueOf(lower), BigInteger.valueOf(upper));
  }

  private static Set<List<BigInteger>> bruteForce(Facts facts, int variables) {
    Set<List<BigInteger>> solutions = new HashSet<>();
    int side = 2 * RADIUS + 1;
    LinearSystem system = facts.system(variables);
    BigInteger[] point = new BigInteger[variables];
    for (int code = (int) Math.pow(side, variables) - 1;
        code >= 0 && !facts.isContradictory();
        code--) {
      for (int v = 0, rest = code; v < variables; v++, rest /= side) {
        point[v] = BigInteger.valueOf(rest % side - RADIUS);
      }
      if (system.holdsAt(point)) {
        solutions.add(List.of(point));
      }
    }
    return solutions;
  }
}
