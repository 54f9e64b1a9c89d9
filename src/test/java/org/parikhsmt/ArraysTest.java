package org.parikhsmt;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ArraysTest {
  private final Terms terms = new Terms();
  private final Sort colour = Sort.enumeration("Colour", List.of("red", "green", "blue"));
  private final Expression a = terms.variable("a", Sort.array(Sort.INT, Sort.INT));
  private final IntTerm i = terms.intVariable("i");
  private final Solver solver = new Solver(terms);

  private Model model() {
    return assertInstanceOf(Result.Sat.class, solver.check()).model();
  }

  private Expression number(long value) {
    return terms.number(value).expression();
  }

  @Test
  void theValueOfAnArrayReadsBackIn() {
    solver.add(a.select(i.expression()).asInt().eq(5).and(a.select(number(2)).asInt().eq(6)));
    Model model = model();
    Expression value = model.value(a);
    assertEquals(number(6), model.value(value.select(number(2))));
    solver.add(terms.parse("(assert (= a " + value + "))"));
    assertEquals(value, model().value(a));
  }

  @Test
  void aScopeMayBringTheFirstArray() {
    solver.add(i.ge(1).and(i.le(2)));
    model();
    solver.push();
    Expression zeros = terms.constantArray(Sort.INT, number(0));
    BoolTerm written = a.eq(zeros.store(number(1), number(9)));
    BoolTerm found = a.select(i.expression()).asInt().gt(0);
    solver.addTracked(written);
    solver.addTracked(terms.boolVariable("unrelated"));
    solver.addTracked(found);
    assertEquals(ONE, model().value(i));
    assertEquals(
        new Result.Unsat(List.of(written, found), List.of(i.ne(1))), solver.check(i.ne(1)));
    assertThrows(NoAnswerException.class, solver::proof);
    solver.pop();
    assertInstanceOf(Result.Sat.class, solver.check(i.ne(1)));
  }

  @Test
  void anEnumerationHasOnlyItsMembers() {
    Expression c = terms.variable("c", colour);
    solver.add(c.ne(terms.member(colour, "red")).and(c.ne(terms.member(colour, "blue"))));
    assertEquals("green", model().value(c).name());
    assertInstanceOf(Result.Unsat.class, solver.check(c.ne(terms.member(colour, "green"))));
    assertEquals(List.of("red", "green", "blue"), c.sort().members());
    assertTrue(a.sort().isArray());
  }

  @Test
  void whatDoesNotFitIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> terms.member(colour, "pink"));
    assertThrows(IllegalArgumentException.class, () -> Sort.enumeration("None", List.of()));
    assertThrows(IllegalArgumentException.class, () -> Sort.enumeration("Two", List.of("x", "x")));
    assertThrows(IllegalArgumentException.class, () -> a.select(a));
    assertThrows(IllegalArgumentException.class, () -> i.expression().store(a, a));
  }
}
