package org.parikhsmt.automaton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LayeredAutomatonTest {
  private static boolean accepts(
      long[] weights, int[] sizes, int column, long rest, LayeredAutomaton.Counts allowed) {
    return column == sizes.length
        ? rest == 0
        : IntStream.range(0, sizes[column])
            .anyMatch(
                count ->
                    allowed.has(column, count)
                        && accepts(
                            weights, sizes, column + 1, rest - count * weights[column], allowed));
  }

  @Property(tries = 400, seed = "1")
  void findsExactlyTheUselessCountsAndAMinimalCut(@ForAll Random random) {
    long[] weights = random.longs(4, 1, random.nextBoolean() ? 4 : 60).toArray();
    int[] sizes = random.ints(4, 1, 6).toArray();
    int target =
        (int) IntStream.range(0, 4).mapToLong(i -> weights[i] * random.nextInt(sizes[i])).sum();
    BitSet missing = BitSet.valueOf(new long[] {random.longs(2).reduce(-1, (a, b) -> a & b)});
    LayeredAutomaton.Counts allowed = (column, count) -> !missing.get(8 * column + count);
    LayeredAutomaton automaton = new LayeredAutomaton(weights, sizes, target);
    BitSet useless = new BitSet();
    automaton.findUseless(allowed, (column, count) -> useless.set(8 * column + count));
    for (int i = 0; i < 32; i++) {
      int tried = i;
      if (i % 8 < sizes[i / 8] && !missing.get(i)) {
        assertEquals(
            !useless.get(i),
            accepts(
                weights,
                sizes,
                0,
                target,
                (c, n) -> c == tried / 8 ? n == tried % 8 : allowed.has(c, n)));
      }
    }
    if (!accepts(weights, sizes, 0, target, allowed)) {
      BitSet cut = new BitSet();
      automaton.cut(allowed, (c, n) -> true, (column, count) -> cut.set(8 * column + count));
      assertFalse(accepts(weights, sizes, 0, target, (c, n) -> !cut.get(8 * c + n)));
      cut.stream()
          .forEach(
              i ->
                  assertTrue(
                      missing.get(i)
                          && accepts(
                              weights,
                              sizes,
                              0,
                              target,
                              (c, n) -> 8 * c + n == i || !cut.get(8 * c + n))));
    }
  }
}
