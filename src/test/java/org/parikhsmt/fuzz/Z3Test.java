package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

class Z3Test {
  @Test
  void decidesThroughJavaSmt() throws Exception {
    try (SolverContext context = Z3.createContext();
        ProverEnvironment prover = context.newProverEnvironment()) {
      IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
      IntegerFormula x = ints.makeVariable("x");
      prover.addConstraint(ints.greaterThan(x, ints.makeNumber(0)));
      assertFalse(prover.isUnsat());
      prover.addConstraint(ints.lessThan(x, ints.makeNumber(1)));
      assertTrue(prover.isUnsat());
    }
  }
}
