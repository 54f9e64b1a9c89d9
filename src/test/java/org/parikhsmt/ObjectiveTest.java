package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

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
}
