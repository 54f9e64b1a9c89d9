package org.parikhsmt.fuzz.calls;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * Drives Parikh's optimising prover over one stack, and has Z3 confirm each optimum by plain
 * checks.
 */
final class ObjectiveCalls {
  private static final BigInteger FAR = BigInteger.TEN.pow(400);

  private record Aim(int handle, Twin<IntegerFormula> term, boolean maximise) {}

  private final ProverPair.Shared shared;
  private final OptimizationProverEnvironment prover;
  private final List<BooleanFormula> facts = new ArrayList<>();
  private final List<Aim> aims = new ArrayList<>();

  private ObjectiveCalls(ProverPair.Shared shared, OptimizationProverEnvironment prover) {
    this.shared = shared;
    this.prover = prover;
  }

  static void play(
      SolverContext parikh, List<Twin<BooleanFormula>> asserted, ProverPair.Shared shared)
      throws InterruptedException, SolverException {
    shared.trace().add("o = newOptimizationProverEnvironment(), with " + asserted);
    try (OptimizationProverEnvironment prover =
        parikh.newOptimizationProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      ObjectiveCalls calls = new ObjectiveCalls(shared, prover);
      for (Twin<BooleanFormula> formula : asserted) {
        calls.add(formula);
      }
      calls.aim();
      if (shared.random().nextBoolean()) {
        shared.trace().add("o.push()");
        prover.push();
        calls.add(shared.pool().anyFormula());
        calls.aim();
        calls.check();
        shared.trace().add("o.pop()");
        prover.pop();
        calls.facts.remove(asserted.size());
        calls.aims.remove(1);
      }
      calls.check();
    }
  }

  private void add(Twin<BooleanFormula> formula) throws InterruptedException {
    shared.trace().add("o.addConstraint(" + formula + ")");
    prover.addConstraint(formula.parikh());
    facts.add(formula.z3());
  }

  private void aim() {
    Twin<IntegerFormula> term = shared.pool().anyInteger();
    boolean maximise = shared.random().nextBoolean();
    shared.trace().add((maximise ? "o.maximize(" : "o.minimize(") + term + ")");
    aims.add(
        new Aim(
            maximise ? prover.maximize(term.parikh()) : prover.minimize(term.parikh()),
            term,
            maximise));
  }

  private void check() throws InterruptedException, SolverException {
    shared.trace().add("o.check()");
    OptStatus status = prover.check();
    if (status == OptStatus.UNDEF) {
      throw new SolverException("no optimum");
    }
    Referee judge = shared.judge();
    Disagreement.unless(
        judge.consistent(facts, List.of()) == (status == OptStatus.OPT), "Parikh says " + status);
    for (Aim aim : status == OptStatus.OPT ? aims : List.<Aim>of()) {
      IntegerFormula term = aim.term().z3();
      BigInteger best =
          (aim.maximise()
                  ? prover.upper(aim.handle(), Rational.ZERO)
                  : prover.lower(aim.handle(), Rational.ZERO))
              .map(Rational::getNum)
              .orElse(null);
      BigInteger mark = best != null ? best : aim.maximise() ? FAR : FAR.negate();
      Disagreement.unless(
          judge.consistent(facts, List.of(judge.beats(term, mark, aim.maximise())))
                  == (best == null)
              && (best == null || judge.consistent(facts, List.of(judge.is(term, best)))),
          "the optimum of " + aim.term() + " is not " + (best == null ? "infinite" : best));
    }
  }
}
