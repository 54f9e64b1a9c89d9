package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.set;
import static org.parikhsmt.count.Scripts.take;
import static org.parikhsmt.tuning.Parameter.PROJECTION_TURN;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.parikhsmt.Count;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.tuning.Tuning;

class BruteForceTest {
  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void conjunctionsAgree(@ForAll long seed) {
    agree(new RandomFormulas(seed).bounded(0));
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void booleanStructureAgrees(@ForAll long seed) {
    agree(new RandomFormulas(seed).bounded(2));
  }

  private static void agree(String script) {
    agree(RandomFormulas.bruteForce(ScriptReader.parse(script)), set(script), script);
  }

  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void projectionsAgree(@ForAll long seed) {
    String script = new RandomFormulas(seed).bounded(Math.floorMod(seed, 3));
    Problem problem = ScriptReader.parse(script);
    int shown = Math.floorMod(seed >> 2, problem.constants().size() + 1);
    // A short turn lets the solver's enumeration win.
    Tuning tuning = seed % 5 == 0 ? Tuning.DEFAULT.with(PROJECTION_TURN, 1000) : Tuning.DEFAULT;
    agree(
        RandomFormulas.bruteForce(problem).stream()
            .map(point -> point.subList(0, shown))
            .collect(Collectors.toSet()),
        new SolutionSet(
            problem.constants().subList(0, shown),
            problem.formulas(),
            Budget.unlimited().with(tuning)),
        shown + " of " + script);
  }

  private static void agree(Set<List<BigInteger>> expected, SolutionSet set, String script) {
    int size = expected.size();
    assertEquals(new Count.Finite(BigInteger.valueOf(size)), set.count(), script);
    assertSame(expected, take(set.list(), size + 1), script);
    // With no room for an automaton, the listing has to cut every conjunction into pieces.
    assertSame(expected, take(set.list(0), size + 1), script);
    // Sampling is exactly uniform if the ranks name each solution once.
    AtomicLong rank = new AtomicLong();
    Iterator<List<BigInteger>> byRank =
        set.draw(count -> () -> BigInteger.valueOf(rank.getAndIncrement()).mod(count));
    assertSame(expected, take(byRank, size), script);
  }

  private static void assertSame(
      Set<List<BigInteger>> expected, List<List<BigInteger>> actual, String script) {
    assertEquals(expected, new HashSet<>(actual), script);
    assertEquals(expected.size(), actual.size(), script);
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void unboundedFormulasReachEverySmallSolution(@ForAll long seed) {
    String script = new RandomFormulas(seed).unbounded(1);
    Problem problem = ScriptReader.parse(script);
    Set<List<BigInteger>> missing = RandomFormulas.bruteForce(problem);
    Set<List<BigInteger>> seen = new HashSet<>();
    Iterator<List<BigInteger>> solutions = set(script).list();
    Count count = set(script).count();
    while ((!missing.isEmpty() || seen.size() < 300 || count instanceof Count.Finite)
        && solutions.hasNext()) {
      List<BigInteger> solution = solutions.next();
      assertTrue(seen.add(solution) && RandomFormulas.holds(problem, solution), script);
      assertTrue(seen.size() < 1_000_000, script);
      missing.remove(solution);
    }
    assertEquals(Set.of(), missing, script);
    assertEquals(
        solutions.hasNext()
            ? new Count.Infinite()
            : new Count.Finite(BigInteger.valueOf(seen.size())),
        count,
        script);
  }
}
