package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SolutionsTest {
  private final Terms terms = new Terms();
  private final IntTerm x = terms.intVariable("x");
  private final IntTerm y = terms.intVariable("y");
  private final BoolTerm p = terms.boolVariable("p");
  private final BoolTerm formula =
      x.abs().le(3).and(y.abs().le(2)).and(p.ite(x.mod(3).eq(1), x.lt(y)));
  private final Solutions small = Solutions.of(formula, List.of(x, y, p));
  private final Solutions endless = Solutions.of(x.eq(y.times(2)).and(y.ge(1)), List.of(x, y));

  private static Set<String> bruteForce() {
    Set<String> all = new HashSet<>();
    for (int x = -3; x <= 3; x++) {
      for (int y = -2; y <= 2; y++) {
        for (boolean p : new boolean[] {false, true}) {
          if (p ? Math.floorMod(x, 3) == 1 : x < y) {
            all.add("{x=" + x + ", y=" + y + ", p=" + p + "}");
          }
        }
      }
    }
    return all;
  }

  @Test
  void boundedProductsAreCounted() {
    BoolTerm divisors = x.times(y).eq(720_720).and(x.gt(0));
    assertEquals("240", Solutions.of(divisors, List.of(x, y)).count().toString());
    BoolTerm under = x.times(y).le(1000).and(x.gt(0)).and(y.gt(0));
    assertEquals("7069", Solutions.of(under, List.of(x, y)).count().toString());
    assertThrows(NoAnswerException.class, Solutions.of(x.times(y).gt(0), List.of(x, y))::count);
  }

  @Test
  void countAndListingEqualBruteForce() {
    assertEquals(new Count.Finite(BigInteger.valueOf(bruteForce().size())), small.count());
    assertEquals(
        bruteForce().stream().sorted().toList(),
        small.stream().map(Model::toString).sorted().toList());
    assertTrue(small.stream().allMatch(model -> model.value(formula)));
  }

  @Test
  void aVariableCountsEvenIfTheFormulaLacksIt() {
    assertEquals("2", Solutions.of(x.eq(1), List.of(x, p)).count().toString());
    assertEquals("infinite", Solutions.of(x.eq(1), List.of(x, y)).count().toString());
  }

  @Test
  void theVariablesMustBeAllOfThemOnce() {
    for (List<Term> wrong :
        List.<List<Term>>of(List.of(x), List.of(x, y, x), List.of(x, y, x.plus(1)))) {
      assertThrows(IllegalArgumentException.class, () -> Solutions.of(x.lt(y), wrong));
    }
  }

  @Test
  void aSampleRepeatsWithItsSeedAndReachesEverySolution() {
    List<String> drawn = small.sample(1000, 7).map(Model::toString).toList();
    assertEquals(1000, drawn.size());
    assertEquals(bruteForce(), Set.copyOf(drawn));
    assertEquals(drawn, small.sample(1000, 7).map(Model::toString).toList());
    assertNotEquals(drawn, small.sample(1000, 8).map(Model::toString).toList());
    assertEquals(0, Solutions.of(x.lt(x), List.of(x)).sample(5, 0).count());
  }

  @Test
  void anInfiniteSetStreamsAndHasGeneratorsButNoSample() {
    assertEquals(new Count.Infinite(), endless.count());
    assertTrue(endless.stream().anyMatch(model -> model.value(x.eq(200))));
    List<List<BigInteger>> step = List.of(List.of(BigInteger.TWO, BigInteger.ONE));
    assertEquals(new Generators(step, step), endless.generators());
    assertEquals(Reason.INCOMPLETE, reason(() -> endless.sample(1, 0)));
  }

  @Test
  void questionsWithoutAnAnswerAreRefused() {
    assertEquals(Reason.INCOMPLETE, reason(small::generators));
    assertEquals(Reason.INCOMPLETE, reason(Solutions.of(x.div(0).eq(1), List.of(x))::count));
  }

  @Test
  void aLimitEndsAStreamWithAnException() {
    SolverOptions brief = SolverOptions.defaults().withTimeout(Duration.ofMillis(50));
    assertEquals(
        Reason.TIMEOUT, reason(() -> endless.withOptions(brief).stream().forEach(m -> {})));
  }

  @Test
  void aCancelledStreamNeverSeemsComplete() {
    AtomicBoolean stop = new AtomicBoolean();
    Iterator<Model> models =
        endless.withOptions(SolverOptions.defaults().withCancellation(stop::get)).stream()
            .iterator();
    assertTrue(models.hasNext());
    stop.set(true);
    assertEquals(Reason.CANCELLED, reason(() -> models.forEachRemaining(m -> {})));
    stop.set(false);
    assertEquals(Reason.CANCELLED, reason(models::hasNext));
  }

  @Test
  void aMatrixHasItsSolutions() {
    Equations coins = Equations.of(new long[][] {{1, 5, 10, 25, 50, 100}}, new long[] {100});
    assertEquals("293", coins.solutions().count().toString());
  }

  private static Reason reason(Executable question) {
    return assertThrows(NoAnswerException.class, question).reason();
  }

  @Test
  void overCountsEachValueOnce() {
    Solutions sums = Solutions.over(x.ge(0).and(y.ge(0)).and(x.plus(y).le(4)), List.of(x));
    assertEquals("5", sums.count().toString());
    assertEquals(5, sums.stream().map(model -> model.value(x)).distinct().count());
    assertEquals(5, sums.sample(100, 1).map(model -> model.value(x)).distinct().count());
  }
}
