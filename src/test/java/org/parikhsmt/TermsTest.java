package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermsTest {
  private final Terms terms = new Terms();
  private final IntTerm x = terms.intVariable("x");
  private final IntTerm y = terms.intVariable("y");
  private final BoolTerm p = terms.boolVariable("p");
  private final BoolTerm q = terms.boolVariable("q");

  @Test
  void eachMethodMakesItsOperator() {
    assertEquals("(+ (- x y) 1)", x.minus(y).plus(1).toString());
    assertEquals("(- (* (- 2) (abs (- x))) 3)", x.negate().abs().times(-2).minus(3).toString());
    assertEquals("(mod (div x 2) 3)", x.div(2).mod(3).toString());
    assertEquals(
        "(and (= x 1) (distinct x 2) (<= x 3) (< x 4) (>= x 5) (> x 6))",
        terms.and(List.of(x.eq(1), x.ne(2), x.le(3), x.lt(4), x.ge(5), x.gt(6))).toString());
    assertEquals(
        "(or (and p q) (or p q) (xor p q) (=> p q) (= p q) (not p))",
        terms.or(List.of(p.and(q), p.or(q), p.xor(q), p.implies(q), p.iff(q), p.not())).toString());
    assertEquals("(ite p q (= (ite q x y) 0))", p.ite(q, q.ite(x, y).eq(0)).toString());
  }

  @Test
  void emptyListsGiveNeutralElements() {
    assertEquals(terms.bool(true), terms.and(List.of()));
    assertEquals(terms.bool(false), terms.or(List.of()));
    assertEquals(terms.number(0), terms.sum(List.of()));
    assertEquals(terms.bool(true), terms.distinct(List.of(x)));
  }

  @Test
  void operatorsMatchTheInternalOnes() {
    for (Operator operator : Operator.values()) {
      assertEquals(operator.name(), operator.internal().name());
    }
  }

  @Test
  void aTermComesApartAndTogetherAgain() {
    BoolTerm formula = y.plus(x).le(7);
    assertEquals(Operator.LE, formula.operator());
    assertEquals(List.of(y.plus(x), terms.number(7)), formula.arguments());
    assertEquals(formula, terms.apply(Operator.LE, formula.arguments()));
    assertEquals(List.of(y, x), formula.variables());
    assertEquals(BigInteger.valueOf(-4), terms.number(-7).div(2).number());
    assertThrows(IllegalStateException.class, x::number);
    assertThrows(IllegalStateException.class, formula::name);
  }

  @Test
  void applyRefusesWhatTheTypesWouldHave() {
    assertThrows(IllegalArgumentException.class, () -> terms.apply(Operator.ADD, List.of(x, p)));
    assertThrows(IllegalArgumentException.class, () -> terms.apply(Operator.NOT, List.of(p, q)));
    assertThrows(IllegalArgumentException.class, () -> terms.apply(Operator.NUMBER, List.of()));
    assertEquals(x.times(y), terms.apply(Operator.MUL, List.of(x, y)));
  }

  @Test
  void oneNameIsOneVariable() {
    assertEquals(x, terms.intVariable("x"));
    assertThrows(IllegalArgumentException.class, () -> terms.boolVariable("x"));
    for (String name : List.of("a|b", "a\\b", "true")) {
      assertThrows(IllegalArgumentException.class, () -> terms.intVariable(name));
    }
  }

  @Test
  void termsOfTwoOwnersMixOnlyThroughACopy() {
    Terms other = new Terms();
    IntTerm stranger = other.intVariable("x");
    assertNotEquals(x, stranger);
    assertThrows(IllegalArgumentException.class, () -> x.plus(stranger));
    assertThrows(IllegalArgumentException.class, () -> terms.distinct(List.of(stranger)));
    assertThrows(IllegalArgumentException.class, () -> new Solver(other).add(p));
    assertThrows(IllegalArgumentException.class, () -> new Solver(other).check(p));
    assertEquals(
        x.times(3).le(4).xor(terms.bool(true)),
        terms.copyOf(stranger.times(3).le(4).xor(other.bool(true))));
    assertThrows(IllegalArgumentException.class, () -> terms.copyOf(other.boolVariable("y")));
  }

  @Test
  void parsingSharesVariablesBothWays() {
    BoolTerm parsed = terms.parse("(declare-const n Int)(assert (< x n))(assert p)");
    assertEquals(x.lt(terms.intVariable("n")).and(p), parsed);
  }

  @Test
  void refusedTextNamesItsPlaceAndDeclaresNothing() {
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> terms.parse("(declare-const n Int)\n(assert (= (str.len n) 1))"));
    assertTrue(refusal.getMessage().startsWith("line 2 column "), refusal.getMessage());
    assertEquals("n", terms.boolVariable("n").name());
    assertThrows(IllegalArgumentException.class, () -> terms.parse("(declare-const x Bool)"));
  }

  @Test
  void parsingKeepsOneVariableForANameWhateverTheScriptDoes() {
    BoolTerm before = x.plus(y).le(1);
    for (String detour :
        List.of(
            "(push)(declare-const x Int)(pop)",
            "(reset)",
            "(declare-const x Int)(reset-assertions)")) {
      assertEquals(before, terms.parse(detour + "(declare-const x Int)(assert (<= (+ x y) 1))"));
    }
    BoolTerm retired = terms.parse("(declare-const n Int)(reset-assertions)(assert (< n 0))");
    assertEquals(terms.intVariable("n").lt(0), retired);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "a b", "a\nb", "assert", "not", "mod", "ite", "=>", "-5", "5", "é", "_"})
  void anyNameSurvivesText(String name) {
    IntTerm variable = terms.intVariable(name);
    BoolTerm formula = p.ite(variable, x).mod(3).eq(-5).implies(variable.gt(0).not());
    assertEquals(formula, terms.copyOf(new Terms().parse(formula.toSmtLib())));
  }

  @Test
  void depthIsNoLimit() {
    IntTerm sum = x;
    for (int i = 0; i < 50_000; i++) {
      sum = sum.plus(1);
    }
    BoolTerm formula = new Terms().copyOf(new Terms().parse(sum.eq(0).toSmtLib()));
    Solver solver = new Solver(terms);
    solver.add(terms.copyOf(formula));
    assertEquals(BigInteger.valueOf(-50_000), ((Result.Sat) solver.check()).model().value(x));
  }
}
