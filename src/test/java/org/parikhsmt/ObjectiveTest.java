package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
  private final Terms terms = new Terms();
  private final IntTerm x = terms.intVariable("x");
  private final IntTerm y = terms.intVariable("y");
  private final Solver solver = new Solver(terms);

  private static Optional<BigInteger> of(long value) {
    return Optional.of(BigInteger.valueOf(value));
  }

  @Test
  void objectivesFollowTheScopes() {
    solver.add(x.ge(3));
    solver.push();
    Objective most = solver.maximize(x);
    assertThrows(IllegalStateException.class, most::value);
    assertInstanceOf(Result.Sat.class, solver.check());
    assertTrue(most.isUnbounded());
    assertEquals(Optional.empty(), most.upper());
    solver.pop();
    Objective least = solver.minimize(x.plus(y.abs()));
    assertEquals("{x=3, y=0}", ((Result.Sat) solver.check()).model().toString());
    assertEquals(
        List.of(of(3), of(3), of(3)), List.of(least.value(), least.lower(), least.upper()));
    assertThrows(IllegalStateException.class, most::value);
  }

  @Test
  void groupsRankByTheirFirstMention() {
    Objective first = solver.addSoft(x.gt(0), 1, "first");
    Objective second = solver.addSoft(x.lt(0), 100, "second");
    solver.addSoft(x.gt(5), 2, "first");
    solver.check();
    assertEquals(List.of(of(0), of(100)), List.of(first.value(), second.value()));
    solver.setPriority(Objective.Priority.BOX);
    solver.check();
    assertEquals(List.of(of(0), of(0)), List.of(first.value(), second.value()));
  }

  @Test
  void aCoreNamesOnlyWhatIsNeeded() {
    solver.addTracked(y.gt(0));
    solver.addTracked(x.gt(0));
    solver.minimize(y);
    assertEquals(new Result.Unsat(List.of(x.gt(0)), List.of(x.lt(0))), solver.check(x.lt(0)));
    assertEquals(Optional.empty(), solver.bestModel());
  }

  @Test
  void aCancelledCheckProvesNothing() {
    Objective least = solver.minimize(x);
    solver.setOptions(SolverOptions.defaults().withCancellation(() -> true));
    assertInstanceOf(Result.Unknown.class, solver.check());
    assertFalse(least.isUnbounded());
    assertEquals(Optional.empty(), least.lower());
  }

  @Test
  void modellingHelpers() {
    List<IntTerm> loads =
        List.of(
            solver.intVariable("a", 0, 9),
            solver.intVariable("b", 2, 9),
            solver.intVariable("c", 0, 3));
    solver.add(terms.weightedSum(new long[] {1, 2, 3}, loads).eq(30));
    Objective spread = solver.minimize(terms.max(loads).minus(terms.min(loads)));
    assertInstanceOf(Result.Sat.class, solver.check());
    assertEquals(of(4), spread.value());
    assertThrows(IllegalArgumentException.class, () -> terms.max(List.of()));
    assertThrows(IllegalArgumentException.class, () -> terms.weightedSum(new long[2], loads));
  }

  @Test
  void theListenerStartsAtTheHintAndEndsAtTheOptimum() {
    solver.add(x.between(0, 100).and(y.between(0, 100)).and(x.plus(y).ge(30)));
    solver.minimize(x);
    solver.setHints(List.of(x.eq(77), y.eq(-5)));
    List<Integer> seen = new ArrayList<>();
    solver.setSolutionListener(model -> seen.add(model.value(x).intValue()));
    assertInstanceOf(Result.Sat.class, solver.check());
    assertEquals(List.of(77, 0), List.of(seen.get(0), seen.get(seen.size() - 1)));
    assertEquals(seen.stream().distinct().sorted(Comparator.reverseOrder()).toList(), seen);
    solver.setSolutionListener(
        model -> {
          throw new ArithmeticException();
        });
    assertThrows(ArithmeticException.class, solver::check);
    solver.setSolutionListener(null);
    solver.setOptions(SolverOptions.defaults().withGap(1));
    assertEquals(new Result.Unknown(Reason.INCOMPLETE, "gap limit"), solver.check());
    assertEquals(77, solver.bestModel().orElseThrow().value(x).intValue());
  }

  @Test
  void aFrontOfThreeObjectivesHasEachPointOnce() {
    IntTerm z = solver.intVariable("z", 0, 6);
    solver.add(x.ge(0).and(y.ge(0)).and(x.plus(y).plus(z).le(6)));
    List.of(x, y, z).forEach(solver::maximize);
    solver.setPriority(Objective.Priority.PARETO);
    Set<List<BigInteger>> points = new HashSet<>();
    for (Result result = solver.check();
        result instanceof Result.Sat sat;
        result = solver.check()) {
      assertEquals(6, sat.model().value(x.plus(y).plus(z)).intValue());
      assertTrue(points.add(sat.model().values(List.of(x, y, z))));
    }
    assertEquals(28, points.size());
  }

  @ParameterizedTest
  @CsvSource({"(<= 1 r), 4", "(< 1 r), (+ 4.0 epsilon)", "(<= r 1), (* (- 1) oo)"})
  void independentPartsAddUp(String bound, String total) {
    assertEquals(
        "sat\n(objectives\n ((+ r (f 0) n) " + total + ")\n)\n",
        Script.run(
            "(declare-const r Real)(declare-const n Int)(declare-fun f (Int) Int)(assert "
                + bound
                + ")(assert (> (f 0) (f 1) 0))(assert (> (* 2 n) 1))(minimize (+ r (f 0) n))(check-sat)(get-objectives)"));
  }

  @Test
  void aLookupDoesNotTakeARoundForEachEntry() {
    UninterpretedFunction<IntTerm> f = terms.function("f", IntTerm.class, List.of(IntTerm.class));
    IntStream.range(0, 300).forEach(i -> solver.add(f.apply(terms.number(i)).eq(7L * i % 300)));
    solver.add(x.between(0, 299).and(f.apply(x).eq(7 * 290 % 300)));
    assertEquals(
        290, assertInstanceOf(Result.Sat.class, solver.check()).model().value(x).intValue());
    assertTrue(solver.statistics().counters().getOrDefault("refinements", 0L) < 10);
  }
}
