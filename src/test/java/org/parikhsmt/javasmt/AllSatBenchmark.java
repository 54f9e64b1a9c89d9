package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** All assignments to the predicates {@code p_k = (x_k < x_k+1)}, once in each new runtime. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class AllSatBenchmark {
  @Param({"10", "13", "16"})
  public int predicates;

  @Param({"Parikh", "SMTInterpol"})
  public String solver;

  @Benchmark
  public int allSat() throws Exception {
    try (SolverContext context =
            solver.equals("Parikh")
                ? ParikhSolverContext.create()
                : SolverContextFactory.createSolverContext(Solvers.SMTINTERPOL);
        ProverEnvironment prover = context.newProverEnvironment(ProverOptions.GENERATE_ALL_SAT)) {
      BooleanFormulaManager bools = context.getFormulaManager().getBooleanFormulaManager();
      IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
      List<BooleanFormula> important = new ArrayList<>();
      for (int k = 0; k < predicates; k++) {
        important.add(bools.makeVariable("p" + k));
        prover.addConstraint(
            bools.equivalence(
                important.get(k),
                ints.lessThan(ints.makeVariable("x" + k), ints.makeVariable("x" + (k + 1)))));
      }
      int models =
          prover.allSat(
              new AllSatCallback<Integer>() {
                private int count;

                @Override
                public void apply(List<BooleanFormula> model) {
                  count++;
                }

                @Override
                public Integer getResult() {
                  return count;
                }
              },
              important);
      if (models != 1 << predicates) {
        throw new IllegalStateException(models + " models");
      }
      return models;
    }
  }
}
