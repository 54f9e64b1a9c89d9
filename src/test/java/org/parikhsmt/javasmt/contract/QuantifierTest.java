package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager;
import org.sosy_lab.java_smt.api.Tactic;
import org.sosy_lab.java_smt.api.visitors.BooleanFormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.DefaultFormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

class QuantifierTest extends Contract {
  private QuantifiedFormulaManager quantifiers;

  @BeforeEach
  void findTheManager() {
    assumeTrue(backend != Backend.SMTINTERPOL);
    quantifiers = manager.getQuantifiedFormulaManager();
  }

  private BooleanFormula yIsEven() {
    return quantifiers.exists(x, ints.equal(y, ints.add(x, x)));
  }

  @Test
  void alternationsAreDecided() throws Exception {
    BooleanFormula above = ints.greaterThan(y, x);
    assertTrue(satisfiable(quantifiers.forall(x, quantifiers.exists(y, above))));
    assertFalse(satisfiable(quantifiers.exists(y, quantifiers.forall(x, above))));
    assertFalse(satisfiable(quantifiers.forall(List.of(p, x), bools.or(p, is(x, 1)))));
  }

  @Test
  void aBoundVariableStaysFreeOutside() throws Exception {
    assertTrue(satisfiable(yIsEven(), is(y, 6), is(x, 100)));
    assertFalse(satisfiable(yIsEven(), is(y, 7)));
    assertEquals(Map.of("y", y), manager.extractVariables(yIsEven()));
    assertEquals(
        Set.of("x", "y"), manager.extractVariables(bools.and(yIsEven(), is(x, 1))).keySet());
    assertEquals(yIsEven(), yIsEven());
  }

  @Test
  void aQuantifierNeedsAVariable() {
    assertThrows(IllegalArgumentException.class, () -> quantifiers.forall(List.of(), p));
  }

  @Test
  void substitutionNeitherReplacesNorCapturesABoundVariable() throws Exception {
    assertEquivalent(yIsEven(), manager.substitute(yIsEven(), Map.of(x, number(1))));
    BooleanFormula xIsEven = manager.substitute(yIsEven(), Map.of(y, x));
    assertTrue(satisfiable(xIsEven, is(x, 4)));
    assertFalse(satisfiable(xIsEven, is(x, 5)));
    assertFalse(satisfiable(quantifiers.forall(x, xIsEven)));
  }

  @Test
  void aVisitorThatRenamesLeavesBoundVariablesAlone() throws Exception {
    BooleanFormula renamed =
        manager.transformRecursively(
            yIsEven(),
            new FormulaTransformationVisitor(manager) {
              @Override
              public Formula visitFreeVariable(Formula f, String name) {
                return ints.makeVariable(name + "1");
              }
            });
    assertEquals(Set.of("y1"), manager.extractVariables(renamed).keySet());
    assertFalse(satisfiable(renamed, is(ints.makeVariable("y1"), 3)));
  }

  @Test
  void visitorsSeeTheQuantifierAndItsVariables() {
    List<Object> seen = new ArrayList<>();
    manager.visitRecursively(
        yIsEven(),
        new DefaultFormulaVisitor<>() {
          @Override
          protected TraversalProcess visitDefault(Formula f) {
            return TraversalProcess.CONTINUE;
          }

          @Override
          public TraversalProcess visitBoundVariable(Formula f, int index) {
            seen.add("bound");
            return TraversalProcess.CONTINUE;
          }

          @Override
          public TraversalProcess visitQuantifier(
              BooleanFormula f,
              QuantifiedFormulaManager.Quantifier kind,
              List<Formula> variables,
              BooleanFormula body) {
            seen.addAll(List.of(kind, variables.toString()));
            return TraversalProcess.CONTINUE;
          }
        });
    assertEquals(List.of(QuantifiedFormulaManager.Quantifier.EXISTS, "[x]", "bound"), seen);
  }

  @Test
  void transformationsKeepTheMeaning() throws Exception {
    BooleanFormula formula =
        bools.not(
            quantifiers.forall(
                List.of(p, x), bools.implication(bools.and(p, is(x, 2)), ints.lessThan(x, y))));
    BooleanFormula meaning = ints.lessOrEquals(y, number(2));

    assertEquivalent(meaning, manager.parse(manager.dumpFormula(formula).toString()));
    assertEquivalent(
        meaning,
        bools.transformRecursively(formula, new BooleanFormulaTransformationVisitor(manager) {}));
  }

  @Test
  void aNegationMovesThroughAQuantifier() throws Exception {
    BooleanFormula odd = manager.applyTactic(bools.not(yIsEven()), Tactic.NNF);
    assertTrue(odd.toString().startsWith("(forall"), odd::toString);
    assertFalse(satisfiable(odd, is(y, 4)));
    assertTrue(satisfiable(odd, is(y, 5)));
  }

  @Test
  void eliminationLeavesAnEqualFormulaWithoutQuantifiers() throws Exception {
    BooleanFormula result = quantifiers.eliminateQuantifiers(yIsEven());
    assertFalse(result.toString().contains("exists"), result::toString);
    assertEquivalent(is(ints.modulo(y, number(2)), 0), result);
  }
}
