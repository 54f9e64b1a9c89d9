package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BitvectorFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;

class BitvectorTest extends Contract {
  private BitvectorFormulaManager words;
  private BitvectorFormula a;
  private BitvectorFormula b;

  @BeforeEach
  void findTheManager() {
    assumeTrue(backend != Backend.SMTINTERPOL, "it has no bit-vectors");
    words = manager.getBitvectorFormulaManager();
    a = words.makeVariable(8, "a");
    b = words.makeVariable(FormulaType.getBitvectorTypeWithSize(8), "b");
  }

  @Test
  void operatorsHaveTheStandardsMeaning() throws Exception {
    Map<Formula, Integer> numbers = new LinkedHashMap<>();
    numbers.put(words.negate(a), 7);
    numbers.put(words.add(a, b), 251);
    numbers.put(words.subtract(b, a), 9);
    numbers.put(words.multiply(a, b), 242);
    numbers.put(words.divide(a, b, true), 253);
    numbers.put(words.divide(a, b, false), 124);
    numbers.put(words.remainder(a, b, true), 255);
    numbers.put(words.remainder(a, b, false), 1);
    numbers.put(words.smodulo(a, b), 1);
    numbers.put(words.not(a), 6);
    numbers.put(words.and(a, b), 0);
    numbers.put(words.or(a, b), 251);
    numbers.put(words.xor(a, a), 0);
    numbers.put(words.shiftLeft(a, b), 228);
    numbers.put(words.shiftRight(a, b, true), 254);
    numbers.put(words.shiftRight(a, b, false), 62);
    numbers.put(words.rotateLeft(a, 1), 243);
    numbers.put(words.rotateRight(a, 1), 252);
    numbers.put(words.rotateLeft(a, b), 231);
    numbers.put(words.rotateRight(a, b), 126);
    numbers.put(words.concat(b, a), 761);
    numbers.put(words.extract(a, 3, 1), 4);
    numbers.put(words.extend(a, 1, true), 505);
    numbers.put(words.toIntegerFormula(a, false), 249);
    numbers.put(words.toIntegerFormula(a, true), -7);
    numbers.put(words.makeBitvector(4, number(-1)), 15);
    try (ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      prover.addConstraint(words.equal(a, words.makeBitvector(8, -7)));
      prover.addConstraint(words.equal(b, words.makeBitvector(8, 2)));
      prover.addConstraint(bools.and(words.lessThan(a, b, true), words.lessOrEquals(b, a, false)));
      prover.addConstraint(
          bools.and(words.greaterThan(a, b, false), words.greaterOrEquals(b, a, true)));
      prover.addConstraint(words.distinct(List.of(a, b)));
      assertFalse(prover.isUnsat());
      try (Model model = prover.getModel()) {
        assertEquals(BigInteger.valueOf(249), model.evaluate(a));
        for (Map.Entry<Formula, Integer> entry : numbers.entrySet()) {
          assertEquals(
              BigInteger.valueOf(entry.getValue()),
              model.evaluate(entry.getKey()),
              entry.toString());
        }
      }
    }
  }

  @Test
  void formulasSurviveTextAndVisitors() throws Exception {
    BooleanFormula formula =
        words.lessThan(words.extend(words.extract(a, 5, 2), 4, true), words.add(a, b), true);
    assertEquivalent(formula, manager.parse(manager.dumpFormula(formula).toString()));
    assertEquivalent(
        formula,
        manager.transformRecursively(formula, new FormulaTransformationVisitor(manager) {}));
    assertEquals(8, words.getLength(a));
  }

  @Test
  void misfitsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> words.makeBitvector(8, 256));
    assertThrows(IllegalArgumentException.class, () -> words.makeBitvector(8, -129));
    assertThrows(IllegalArgumentException.class, () -> words.add(a, words.makeBitvector(4, 1)));
    assertThrows(IllegalArgumentException.class, () -> words.rotateLeft(a, -1));
  }
}
