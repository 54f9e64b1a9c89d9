package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Backends differ in what they offer. Each must refuse at construction, or else answer rightly. */
class UnsupportedTest extends Contract {
  @Test
  void nonLinearTerms() throws Exception {
    List<Supplier<IntegerFormula>> terms =
        List.of(() -> ints.multiply(x, y), () -> ints.divide(x, y), () -> ints.modulo(x, y));
    for (Supplier<IntegerFormula> term : terms) {
      assertRefusedOrUnsat(() -> bools.and(is(x, 7), is(y, 2), is(term.get(), 5)));
    }
  }

  @Test
  void otherTheories() throws Exception {
    assertRefusedOrUnsat(
        () -> {
          var rationals = manager.getRationalFormulaManager();
          return rationals.lessThan(rationals.makeVariable("r"), rationals.makeVariable("r"));
        });
    assertRefusedOrUnsat(
        () -> {
          var vectors = manager.getBitvectorFormulaManager();
          return vectors.lessThan(vectors.makeVariable(8, "v"), vectors.makeBitvector(8, 0), false);
        });
    assertRefusedOrUnsat(
        () -> {
          var functions = manager.getUFManager();
          IntegerFormula image = functions.declareAndCallUF("f", FormulaType.IntegerType, x);
          return ints.lessThan(image, image);
        });
  }

  private void assertRefusedOrUnsat(Supplier<BooleanFormula> contradiction) throws Exception {
    BooleanFormula formula;
    try {
      formula = contradiction.get();
    } catch (UnsupportedOperationException refused) {
      assertTrue(satisfiable(p), "the context works on after a refusal");
      return;
    }
    assertFalse(satisfiable(formula));
  }
}
