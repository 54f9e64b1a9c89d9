package org.parikhsmt;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RealsTest {
  private final Terms terms = new Terms();
  private final Expression x = terms.variable("x", Sort.REAL);
  private final IntTerm n = terms.intVariable("n");
  private final Solver solver = new Solver(terms);

  private Model model() {
    return assertInstanceOf(Result.Sat.class, solver.check()).model();
  }

  @Test
  void modelsAreExactAndCoresNameWhatWasWritten() {
    BoolTerm third = terms.parse("(assert (= (* 3 x) (- 100000000000000000000001)))");
    solver.addTracked(third);
    solver.addTracked(n.gt(0));
    assertEquals(
        terms.real(new BigInteger("-100000000000000000000001"), BigInteger.valueOf(3)),
        model().value(x));
    assertEquals(List.of(x, n.expression()), model().subjects());
    BoolTerm whole = Operation.named("is_int").apply(x).asBool();
    assertEquals(new Result.Unsat(List.of(third), List.of(whole)), solver.check(whole));
    assertThrows(NoAnswerException.class, solver::proof);
    assertThrows(IllegalArgumentException.class, () -> terms.real(1, 0));
  }

  @Test
  void aScopeMayBringTheFirstReal() {
    solver.add(
        terms
            .distinct(List.of(n, terms.intVariable("m"), terms.intVariable("k")))
            .and(n.ge(0))
            .and(n.le(2)));
    model();
    solver.push();
    solver.add(terms.parse("(assert (and (< 0.5 x 1.5) (= x n)))"));
    assertEquals(ONE, model().value(n));
    solver.pop();
    solver.add(n.ne(1));
    assertNotEquals(ONE, model().value(n));
  }

  @Test
  void aSupremumIsToldFromAMaximum() {
    solver.add(terms.parse("(assert (and (< (* 2 x) 7) (<= n x)))"));
    solver.setPriority(Objective.Priority.BOX);
    Objective real = solver.maximize(x);
    Objective whole = solver.maximize(n);
    Objective endless = solver.minimize(x);
    model();
    assertEquals(Optional.of(terms.real(7, 2)), real.exactLower());
    assertEquals(real.exactLower(), real.exactUpper());
    assertFalse(real.isAttained());
    assertEquals(
        List.of(
            Optional.empty(),
            Optional.of(BigInteger.valueOf(3)),
            Optional.of(BigInteger.valueOf(4))),
        List.of(real.value(), real.lower(), real.upper()));
    assertEquals(Optional.of(BigInteger.valueOf(3)), whole.value());
    assertTrue(endless.isUnbounded());
    assertThrows(
        IllegalArgumentException.class, () -> solver.minimize(terms.bool(true).expression()));
  }

  @Test
  void aFarOptimumTakesFewSteps() {
    solver.add(
        terms.parse(
            "(assert (and (<= 0 x 0.5) (<= (+ (* 3 n) x) 1000000000000000000000000000000.25)))"));
    Objective sum = solver.maximize(Operation.named("+").apply(n.expression(), x));
    Model model = model();
    assertEquals(BigInteger.TEN.pow(30).divide(BigInteger.valueOf(3)), model.value(n));
    assertEquals(terms.real(1, 2), model.value(x));
    assertTrue(sum.isAttained());
  }

  @Test
  void aParetoFrontOverRealsEnds() {
    solver.add(terms.parse("(assert (and (<= 0 n 2) (<= (+ (* 2 x) n) 3)))"));
    solver.setPriority(Objective.Priority.PARETO);
    solver.maximize(x);
    solver.maximize(n);
    Set<Expression> front = new HashSet<>();
    for (int i = 0; i < 3; i++) {
      front.add(model().value(x));
    }
    assertEquals(Set.of(terms.real(1, 2), terms.real(1, 1), terms.real(3, 2)), front);
    assertInstanceOf(Result.Unsat.class, solver.check());
  }

  @Test
  void solutionsAreCountedOverTheIntegers() {
    BoolTerm formula = terms.parse("(assert (and (< 0 x 2.5) (= n (* 4 x))))");
    assertEquals("9", Solutions.over(formula, List.of(n)).count().toString());
    assertThrows(IllegalArgumentException.class, () -> Solutions.of(formula, List.of(n)));
  }
}
