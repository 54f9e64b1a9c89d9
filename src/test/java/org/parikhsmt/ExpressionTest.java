package org.parikhsmt;

import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpressionTest {
  private final Terms terms = new Terms();
  private final Sort room = Sort.declared("Room");
  private final Expression hall = terms.variable("hall", room);
  private final Expression den = terms.variable("den", room);
  private final Operation seats = terms.operation("seats", Sort.INT, room);
  private final IntTerm x = terms.intVariable("x");
  private final Solver solver = new Solver(terms);

  private Model model() {
    return assertInstanceOf(Result.Sat.class, solver.check()).model();
  }

  @Test
  void declaredSortsHaveModelsCoresAndProofs() {
    BoolTerm larger = seats.apply(hall).asInt().gt(seats.apply(den).asInt());
    solver.addTracked(larger);
    solver.addTracked(x.eq(2));
    Model model = model();
    assertNotEquals(model.value(hall), model.value(den));
    assertEquals(model.value(seats.apply(hall)), model.value(seats.apply(model.value(hall))));
    assertEquals(List.of(x), model.variables());
    assertTrue(model.toString().startsWith("{hall=(as @Room_"), model.toString());
    assertEquals(
        new Result.Unsat(List.of(larger), List.of(hall.eq(den))), solver.check(hall.eq(den)));
    assertTrue(solver.proof().script().contains("(declare-sort Room 0)"));
  }

  @Test
  void anExpressionComesApartAndTogetherAgain() {
    Expression half = Operation.named("/").apply(x.expression(), terms.number(2).expression());
    Expression third = Operation.named("divisible", 3).apply(x.negate().expression());
    for (Expression e : List.of(half, third, third.arguments().get(0), seats.apply(den))) {
      assertEquals(e, e.operation().orElseThrow().apply(e.arguments()));
    }
    assertEquals("((_ divisible 3) (- x))", third.toString());
    assertEquals(Operation.named("divisible", 3), third.operation().orElseThrow());
    assertEquals(List.of(BigInteger.valueOf(3)), third.operation().orElseThrow().indices());
    assertTrue(seats.isDeclared());
    assertEquals(Sort.REAL, half.sort());
    solver.add(third.asBool().and(x.ge(1)).and(x.le(4)));
    assertEquals(BigInteger.valueOf(3), model().value(half).numerator());
    assertEquals(TWO, model().value(half).denominator());
  }

  @Test
  void theOlderClassesSeeWhatTheyCannotNameAsAVariable() {
    BoolTerm same = hall.eq(den);
    assertEquals(Operator.VARIABLE, same.operator());
    assertEquals("(= hall den)", same.name());
    assertEquals(List.of(), same.arguments());
    assertEquals(List.of(same), same.not().arguments());
    assertEquals(List.of(hall, den), same.expression().variables());
    assertEquals(same, terms.copyOf(new Terms().parse(same.toSmtLib())));
  }

  @Test
  void misuseIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> hall.eq(x.expression()));
    assertThrows(IllegalArgumentException.class, () -> seats.apply(x.expression()));
    assertThrows(IllegalArgumentException.class, () -> Operation.named("plus"));
    assertThrows(IllegalArgumentException.class, () -> Operation.named("divisible"));
    assertThrows(
        IllegalArgumentException.class,
        () -> Operation.named("divisible", 0).apply(x.expression()));
    assertThrows(
        IllegalArgumentException.class,
        () -> Operation.named("exists").apply(x.plus(1).expression(), x.gt(0).expression()));
    assertThrows(IllegalArgumentException.class, () -> Sort.declared("Int"));
    assertThrows(IllegalArgumentException.class, () -> terms.variable("hall", Sort.INT));
    assertThrows(IllegalStateException.class, hall::asBool);
    assertThrows(IllegalStateException.class, hall::numerator);
  }

  @Test
  void whatCannotBeDecidedIsIncompleteUnlessTheRestIsRefuted() {
    IntTerm square = Operation.named("*").apply(x.expression(), x.expression()).asInt();
    solver.push();
    Expression r = terms.variable("root", Sort.REAL);
    Expression area = Operation.named("*").apply(r, r);
    solver.add(Operation.named("=").apply(area, x.expression()).asBool());
    solver.push();
    solver.add(square.eq(4));
    assertEquals(
        Reason.INCOMPLETE, assertInstanceOf(Result.Unknown.class, solver.check()).reason());
    assertInstanceOf(Result.Unsat.class, solver.check(x.lt(x)));
    solver.pop();
    assertInstanceOf(Result.Sat.class, solver.check(square.eq(16)));
  }

  @Test
  void aTermWithoutMeaningMakesACheckIncompleteUntilItIsGone() {
    Expression root = Operation.named("^").apply(x.expression(), terms.real(1, 2));
    BoolTerm refused = root.eq(terms.real(3, 1));
    assertEquals(
        Reason.INCOMPLETE, assertInstanceOf(Result.Unknown.class, solver.check(refused)).reason());
    solver.push();
    solver.add(refused);
    assertEquals(
        Reason.INCOMPLETE, assertInstanceOf(Result.Unknown.class, solver.check()).reason());
    assertInstanceOf(Result.Unsat.class, solver.check(x.lt(x)));
    solver.pop();
    assertInstanceOf(Result.Sat.class, solver.check());
    solver.minimize(root);
    assertEquals(
        Reason.INCOMPLETE, assertInstanceOf(Result.Unknown.class, solver.check()).reason());
  }

  @Test
  void aParsedProductStaysAsItWasWrittenInAnyOrder() {
    List<BoolTerm> parsed =
        terms.parseAll("(declare-const n Int)(assert (= n 3))(assert (= (* n x) 7))");
    assertEquals("[(= n 3), (= (* n x) 7)]", parsed.toString());
    Term product = parsed.get(1).arguments().get(0);
    assertEquals(product, terms.apply(product.operator(), product.arguments()));
    assertEquals(new Result.Unsat(List.of(), parsed), solver.check(parsed));
    solver.setOptions(SolverOptions.defaults().withMinimalCores(true));
    solver.addTracked(parsed.get(1));
    solver.addTracked(x.ge(0));
    solver.addTracked(parsed.get(0));
    assertEquals(
        new Result.Unsat(List.of(parsed.get(1), parsed.get(0)), List.of()), solver.check());
  }

  @Test
  void parsingSkipsChecksAndTheirQuestions() {
    assertEquals(
        List.of(x.gt(0), x.lt(5)),
        terms.parseAll(
            "(assert (> x 0))(check-sat-assuming ((= x 9)))(get-interpolants a b)(assert (< x 5))"));
    assertThrows(IllegalArgumentException.class, () -> terms.parseAll("(check-sat)(assert y)"));
  }
}
