package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/** What a program may expect of any JavaSMT backend. Every subclass runs on all of them. */
@ParameterizedClass(name = "{0}")
@EnumSource(Backend.class)
abstract class Contract {
  @Parameter Backend backend;

  SolverContext context;
  FormulaManager manager;
  BooleanFormulaManager bools;
  IntegerFormulaManager ints;
  IntegerFormula x;
  IntegerFormula y;
  BooleanFormula p;
  BooleanFormula q;

  @BeforeEach
  final void open() throws InvalidConfigurationException {
    context = backend.open();
    manager = context.getFormulaManager();
    bools = manager.getBooleanFormulaManager();
    ints = manager.getIntegerFormulaManager();
    x = ints.makeVariable("x");
    y = ints.makeVariable("y");
    p = bools.makeVariable("p");
    q = bools.makeVariable("q");
  }

  @AfterEach
  final void close() {
    context.close();
  }

  final IntegerFormula number(long value) {
    return ints.makeNumber(value);
  }

  final BooleanFormula is(IntegerFormula term, long value) {
    return ints.equal(term, number(value));
  }

  final boolean satisfiable(BooleanFormula... formulas) throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(bools.and(formulas));
      return !prover.isUnsat();
    }
  }

  final void assertEquivalent(BooleanFormula expected, BooleanFormula actual) throws Exception {
    assertFalse(satisfiable(bools.xor(expected, actual)), () -> expected + " against " + actual);
  }

  /** A formula with every operator that the two managers can make. */
  final BooleanFormula everything() {
    IntegerFormula sum = ints.sum(List.of(x, ints.multiply(number(-3), y), ints.negate(x)));
    IntegerFormula choice = bools.ifThenElse(p, ints.divide(x, number(3)), ints.subtract(x, y));
    return bools.or(
        bools.and(ints.lessThan(sum, choice), bools.xor(p, ints.greaterThan(sum, number(2))), q),
        bools.not(bools.implication(q, ints.lessOrEquals(ints.modulo(y, number(4)), x))),
        bools.ifThenElse(
            bools.equivalence(p, q),
            ints.distinct(List.of(x, y, ints.add(x, y))),
            bools.and(ints.greaterOrEquals(x, y), ints.modularCongruence(x, y, 3))));
  }
}
