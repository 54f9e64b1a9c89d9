package org.parikhsmt.fuzz.calls;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * Puts questions about Parikh's models and cores to Z3. They cannot simply be compared with Z3's
 * own, because many are right. Every formula here is Z3's.
 */
final class Referee {
  private final ProverEnvironment prover;
  private final BooleanFormulaManager bools;
  private final IntegerFormulaManager ints;

  Referee(SolverContext z3, ProverEnvironment prover) {
    this.prover = prover;
    bools = z3.getFormulaManager().getBooleanFormulaManager();
    ints = z3.getFormulaManager().getIntegerFormulaManager();
  }

  boolean consistent(List<BooleanFormula> some, List<BooleanFormula> more)
      throws InterruptedException, SolverException {
    prover.push(bools.and(bools.and(some), bools.and(more)));
    boolean sat = !prover.isUnsat();
    prover.pop();
    return sat;
  }

  List<BooleanFormula> describe(List<ValueAssignment> model) {
    List<BooleanFormula> facts = new ArrayList<>();
    for (ValueAssignment entry : model) {
      facts.add(
          entry.getValue() instanceof BigInteger number
              ? is(ints.makeVariable(entry.getName()), number)
              : is(bools.makeVariable(entry.getName()), (Boolean) entry.getValue()));
    }
    return facts;
  }

  BooleanFormula is(IntegerFormula term, BigInteger value) {
    return ints.equal(term, ints.makeNumber(value));
  }

  BooleanFormula is(BooleanFormula formula, boolean value) {
    return value ? formula : bools.not(formula);
  }

  BooleanFormula notAll(List<BooleanFormula> formulas) {
    return bools.not(bools.and(formulas));
  }
}
