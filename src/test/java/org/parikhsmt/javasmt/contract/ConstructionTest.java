package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;

class ConstructionTest extends Contract {
  @Test
  void junctionsDropConstantsAndDuplicates() {
    BooleanFormula yes = bools.makeTrue();
    BooleanFormula no = bools.makeFalse();
    assertEquals(p, bools.and(p, yes));
    assertEquals(p, bools.and(p, p));
    assertEquals(no, bools.and(p, no));
    assertEquals(no, bools.and(p, q, no));
    assertEquals(bools.and(p, q), bools.and(p, yes, q, p));
    assertEquals(yes, bools.and(List.of()));
    assertEquals(p, bools.or(no, p));
    assertEquals(p, bools.or(p, p));
    assertEquals(yes, bools.or(yes, p));
    assertEquals(yes, bools.or(p, yes, q));
    assertEquals(bools.or(p, q), bools.or(no, p, q, q));
    assertEquals(no, bools.or(List.of()));
  }

  @Test
  void negationCancels() {
    assertEquals(p, bools.not(bools.not(p)));
    assertTrue(bools.isFalse(bools.not(bools.makeTrue())));
    assertTrue(bools.isTrue(bools.not(bools.makeFalse())));
  }

  @Test
  void aTrivialChoiceIsMade() {
    assertEquals(x, bools.ifThenElse(bools.makeTrue(), x, y));
    assertEquals(y, bools.ifThenElse(bools.makeFalse(), x, y));
    assertEquals(x, bools.ifThenElse(p, x, x));
    assertEquals(p, bools.ifThenElse(p, bools.makeTrue(), bools.makeFalse()));
    assertEquals(bools.not(p), bools.ifThenElse(p, bools.makeFalse(), bools.makeTrue()));
  }

  @Test
  void aContradictionStaysAsItIs() {
    BooleanFormula both = bools.and(bools.not(p), p);
    assertFalse(bools.isFalse(both));
    assertEquals(Set.of(p, bools.not(p)), bools.toConjunctionArgs(both, false));
  }

  @Test
  void equalCallsGiveEqualFormulas() {
    assertEquals(everything(), everything());
    assertEquals(everything().hashCode(), everything().hashCode());
    assertNotEquals(ints.add(x, x), ints.add(x, y));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a\nb", "assert", "1st", "(", ";", "\"", "main::x@2", "ü", "?t0"})
  void namesMayBeAnythingValid(String name) throws Exception {
    assertTrue(manager.isValidName(name));
    IntegerFormula variable = ints.makeVariable(name);
    assertEquals(variable, manager.makeVariable(FormulaType.IntegerType, name));
    assertEquals(Map.of(name, variable), manager.extractVariables(variable));
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
      prover.addConstraint(is(variable, 4));
      assertFalse(prover.isUnsat());
      assertEquals(name, prover.getModelAssignments().get(0).getName());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "and", "true", "+", "a|b", "a\\b"})
  void invalidNamesAreRefusedUntilEscaped(String name) {
    assertThrows(IllegalArgumentException.class, () -> ints.makeVariable(name));
    assertThrows(IllegalArgumentException.class, () -> bools.makeVariable(name));
    BooleanFormula escaped = bools.makeVariable(manager.escape(name));
    assertEquals(Set.of(manager.escape(name)), manager.extractVariables(escaped).keySet());
  }

  @Test
  void oneNameHasOneSort() throws Exception {
    BooleanFormula clash;
    try {
      clash = bools.makeVariable("x");
    } catch (IllegalArgumentException refused) {
      assertEquals(x, ints.makeVariable("x"));
      return;
    }
    // Z3 overloads the name instead, and then the two variables must be unrelated.
    assertTrue(satisfiable(clash, is(x, 0)));
    assertTrue(satisfiable(bools.not(clash), is(x, 0)));
  }

  @Test
  void aFunctionWithoutArgumentsIsAVariable() {
    assertEquals(x, manager.getUFManager().declareAndCallUF("x", FormulaType.IntegerType));
  }
}
