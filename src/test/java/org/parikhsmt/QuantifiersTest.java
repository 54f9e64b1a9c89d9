package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class QuantifiersTest {
  private final Terms terms = new Terms();
  private final IntTerm n = terms.intVariable("n");
  private final IntTerm a = terms.intVariable("a");
  private final IntTerm b = terms.intVariable("b");
  private final Solver solver = new Solver(terms);
  private final BoolTerm payable =
      terms.exists(List.of(a, b), a.ge(0).and(b.ge(0)).and(n.eq(a.times(4).plus(b.times(7)))));

  private Model model() {
    return assertInstanceOf(Result.Sat.class, solver.check()).model();
  }

  @Test
  void objectivesAndModelsReachUnderQuantifiers() {
    solver.add(payable.not());
    solver.maximize(n);
    Model model = model();
    assertEquals(BigInteger.valueOf(17), model.value(n));
    assertFalse(model.value(payable));
    assertTrue(model.value(terms.exists(List.of(n), payable)));
    assertEquals(List.of(n), model.variables());
  }

  @Test
  void coresAreMinimalAndScopesAreKept() {
    solver.setOptions(SolverOptions.defaults().withMinimalCores(true));
    solver.addTracked(n.gt(17));
    solver.addTracked(n.lt(100));
    solver.push();
    solver.addTracked(payable.not());
    assertEquals(new Result.Unsat(List.of(n.gt(17), payable.not()), List.of()), solver.check());
    assertTrue(
        assertThrows(NoAnswerException.class, solver::proof).getMessage().contains("exists"));
    solver.pop();
    assertTrue(model().value(payable));
    assertEquals(
        new Result.Unsat(List.of(n.gt(17)), List.of(payable.not())), solver.check(payable.not()));
  }

  @Test
  void eliminationGivesAFormulaOfTheReleasedOperators() {
    assertEquals(n.ge(4), terms.forall(List.of(a), a.gt(n).implies(a.ge(5))).withoutQuantifiers());
    BoolTerm positive =
        terms.forall(
            List.of(a), terms.function("f", IntTerm.class, List.of(IntTerm.class)).apply(a).gt(n));
    assertEquals(
        Reason.INCOMPLETE,
        assertThrows(NoAnswerException.class, positive::withoutQuantifiers).reason());
    SolverOptions cancelled = SolverOptions.defaults().withCancellation(() -> true);
    assertEquals(
        Reason.CANCELLED,
        assertThrows(NoAnswerException.class, () -> payable.withoutQuantifiers(cancelled))
            .reason());
  }

  @Test
  void aQuantifierBindsOnlyDistinctVariables() {
    assertThrows(IllegalArgumentException.class, () -> terms.forall(List.of(a.plus(1)), a.gt(0)));
    assertThrows(IllegalArgumentException.class, () -> terms.forall(List.of(a, a), a.gt(0)));
    assertEquals(a.gt(0), terms.forall(List.of(), a.gt(0)));
  }

  @Test
  void aSubstitutionCapturesNothing() {
    BoolTerm above = terms.exists(List.of(a), a.gt(n).and(a.lt(3)));
    Expression image =
        above
            .expression()
            .substitute(Map.of(n.expression(), a.expression(), a.expression(), b.expression()));
    assertEquals(a.le(1), image.asBool().withoutQuantifiers());
    assertThrows(
        IllegalArgumentException.class, () -> image.substitute(Map.of(a.expression(), image)));
  }

  @Test
  void aDeclaredSortMayBeFinite() {
    Sort room = Sort.declared("Room");
    Expression hall = terms.variable("hall", room);
    Expression den = terms.variable("den", room);
    Expression any = terms.freshVariable("hall", room);
    assertTrue(any.isFreshVariable() && !hall.isFreshVariable());
    solver.add(hall.ne(den));
    solver.add(
        Operation.named("forall").apply(any, any.eq(hall).or(any.eq(den)).expression()).asBool());
    Model model = model();
    assertEquals(Set.of(model.value(hall), model.value(den)), Set.copyOf(model.members(room)));
    assertThrows(IllegalArgumentException.class, () -> model.members(Sort.INT));
    assertInstanceOf(
        Result.Unsat.class,
        solver.check(
            Operation.named("distinct").apply(hall, den, terms.variable("attic", room)).asBool()));
  }

  @Test
  void aModelListsAFunctionAtAWitness() {
    UninterpretedFunction<IntTerm> f = terms.function("f", IntTerm.class, List.of(IntTerm.class));
    solver.add(terms.exists(List.of(a), a.eq(2).and(f.apply(a).eq(n))));
    assertEquals(
        List.of(n.expression(), f.apply(terms.number(2)).expression()), model().subjects());
  }
}
