package org.parikhsmt.javasmt;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Solver;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** The prover whose assertions have no handles. */
class PlainProver extends ProverAdapter<@Nullable Void> implements ProverEnvironment {
  PlainProver(ContextAdapter context, Creator creator, Solver solver, List<ProverOptions> options) {
    super(context, creator, solver, options);
  }

  @Override
  public @Nullable Void addConstraint(BooleanFormula constraint) {
    add(constraint);
    return null;
  }
}
