package org.parikhsmt.fuzz.calls;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;
import org.sosy_lab.java_smt.api.UFManager;

/**
 * Puts questions about Parikh's models and cores to Z3. They cannot simply be compared with Z3's
 * own, because many are right. Every formula here is Z3's.
 */
final class Referee {
  private final ProverEnvironment prover;
  private final BooleanFormulaManager bools;
  private final IntegerFormulaManager ints;
  private final UFManager functions;

  Referee(SolverContext z3, ProverEnvironment prover) {
    this.prover = prover;
    bools = z3.getFormulaManager().getBooleanFormulaManager();
    ints = z3.getFormulaManager().getIntegerFormulaManager();
    functions = z3.getFormulaManager().getUFManager();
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
              ? is(integer(entry), number)
              : is(bools.makeVariable(entry.getName()), (Boolean) entry.getValue()));
    }
    return facts;
  }

  private IntegerFormula integer(ValueAssignment entry) {
    List<Formula> arguments =
        entry.getArgumentsInterpretation().stream()
            .map(
                value ->
                    value instanceof BigInteger n
                        ? ints.makeNumber(n)
                        : bools.makeBoolean((Boolean) value))
            .toList();
    return arguments.isEmpty()
        ? ints.makeVariable(entry.getName())
        : functions.declareAndCallUF(entry.getName(), FormulaType.IntegerType, arguments);
  }

  BooleanFormula is(IntegerFormula term, BigInteger value) {
    return ints.equal(term, ints.makeNumber(value));
  }

  BooleanFormula is(BooleanFormula formula, boolean value) {
    return value ? formula : bools.not(formula);
  }

  BooleanFormula beats(IntegerFormula term, BigInteger value, boolean upwards) {
    return upwards
        ? ints.greaterThan(term, ints.makeNumber(value))
        : ints.lessThan(term, ints.makeNumber(value));
  }

  BooleanFormula notAll(List<BooleanFormula> formulas) {
    return bools.not(bools.and(formulas));
  }
}
