package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sosy_lab.java_smt.api.FormulaType.IntegerType;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.ArrayFormula;
import org.sosy_lab.java_smt.api.ArrayFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.EnumerationFormula;
import org.sosy_lab.java_smt.api.EnumerationFormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;

class ArrayTest extends Contract {
  private ArrayFormulaManager arrays;
  private ArrayFormula<IntegerFormula, IntegerFormula> a;

  @BeforeEach
  void findTheManager() {
    arrays = manager.getArrayFormulaManager();
    a = arrays.makeArray("a", IntegerType, IntegerType);
  }

  @Test
  void arraysAreEqualIfAllTheirCellsAre() throws Exception {
    assertEquivalent(
        ints.equal(arrays.select(a, x), y), arrays.equivalence(a, arrays.store(a, x, y)));
    assertFalse(
        satisfiable(
            is(arrays.select(arrays.makeArray(IntegerType, IntegerType, number(3)), x), 4)));
    assertEquals(FormulaType.getArrayType(IntegerType, IntegerType), manager.getFormulaType(a));
    assertEquals(IntegerType, arrays.getIndexType(a));
    assertEquals(IntegerType, arrays.getElementType(a));
  }

  @Test
  void aModelListsTheCellsThatAreRead() throws Exception {
    var grid = arrays.makeArray("grid", IntegerType, manager.getFormulaType(a));
    try (ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      prover.addConstraint(is(arrays.select(arrays.select(grid, number(1)), number(2)), 8));
      prover.addConstraint(is(arrays.select(arrays.select(grid, number(1)), number(3)), 9));
      assertFalse(prover.isUnsat());
      try (Model model = prover.getModel()) {
        assertEquals(
            BigInteger.valueOf(8),
            model.evaluate(arrays.select(arrays.select(grid, number(1)), number(2))));
        assertThrows(IllegalArgumentException.class, () -> model.evaluate(grid));
        assumeTrue(backend == Backend.PARIKH, "the others leave out a cell that has the default");
        assertEquals(
            List.of("grid[1, 2]8", "grid[1, 3]9"),
            model.asList().stream()
                .map(cell -> cell.getName() + cell.getArgumentsInterpretation() + cell.getValue())
                .sorted()
                .toList());
      }
    }
  }

  @Test
  void formulasSurviveTextAndVisitors() throws Exception {
    BooleanFormula formula = is(arrays.select(arrays.store(a, x, y), number(1)), 5);
    assertEquivalent(formula, manager.parse(manager.dumpFormula(formula).toString()));
    assertEquals(
        formula,
        manager.transformRecursively(formula, new FormulaTransformationVisitor(manager) {}));
    assertTrue(manager.extractVariables(formula).containsKey("a"));
  }

  @Test
  void anEnumerationHasOnlyItsConstants() throws Exception {
    assumeTrue(backend != Backend.SMTINTERPOL, "it has no enumerations");
    EnumerationFormulaManager choices = manager.getEnumerationFormulaManager();
    var side = choices.declareEnumeration("Side", "LEFT", "RIGHT");
    assertEquals(side, choices.declareEnumeration("Side", "LEFT", "RIGHT"));
    assertThrows(IllegalArgumentException.class, () -> choices.declareEnumeration("Side", "UP"));
    assertThrows(IllegalArgumentException.class, () -> choices.makeConstant("UP", side));
    EnumerationFormula s = choices.makeVariable("s", side);
    try (ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      prover.addConstraint(bools.not(choices.equivalence(s, choices.makeConstant("LEFT", side))));
      assertFalse(prover.isUnsat());
      try (Model model = prover.getModel()) {
        assertEquals("RIGHT", model.evaluate(s));
      }
    }
  }
}
