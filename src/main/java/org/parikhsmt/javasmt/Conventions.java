package org.parikhsmt.javasmt;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.visitors.FormulaVisitor;
import org.sosy_lab.java_smt.basicimpl.AbstractNumeralFormulaManager.NonLinearArithmetic;

/**
 * The points on which JavaSMT's backends differ. In place of another solver, Parikh keeps to what
 * programs expect of that one.
 *
 * @param imitated that solver; null for Parikh's own conventions
 */
record Conventions(@Nullable Solvers imitated, NonLinearArithmetic nonLinear) {
  /** JavaSMT 6 has retired this method, and given it a default. */
  static final boolean VERSION_6 =
      Stream.of(FormulaVisitor.class.getMethods())
          .noneMatch(
              method -> method.getName().equals("visitBoundVariable") && !method.isDefault());

  /** Whether one name may have a variable of each sort. */
  boolean overloadsNames() {
    return imitated == Solvers.Z3 || imitated == Solvers.PRINCESS;
  }

  /** Whether a variable that the constraints lack has no value in a model. */
  boolean hasPartialModels() {
    return overloadsNames();
  }

  /** Whether any change of the stack ends an answer, and scripts are read by JavaSMT's rules. */
  boolean isStrict() {
    return imitated != null && VERSION_6;
  }

  /** Whether the model of independent objectives is best for the first, and not for the last. */
  boolean favoursFirstObjective() {
    return imitated == Solvers.Z3;
  }

  /** Whether a number that is passed for a rational shows its conversion. */
  boolean showsCasts() {
    return imitated == Solvers.Z3 || imitated == Solvers.SMTINTERPOL || imitated == Solvers.CVC5;
  }

  /** Whether a product of unknowns, or a division by one, becomes a function. */
  boolean approximatesProducts() {
    return nonLinear == NonLinearArithmetic.APPROXIMATE_ALWAYS
        || (nonLinear == NonLinearArithmetic.APPROXIMATE_FALLBACK
            && (imitated == null || isLinear()));
  }

  /** Whether every {@code div} and {@code mod} does. */
  boolean approximatesDivisions() {
    return nonLinear == NonLinearArithmetic.APPROXIMATE_ALWAYS && imitated != null;
  }

  /** Whether the solver lacks products, and so refuses to divide an integer by an unknown. */
  boolean isLinear() {
    return imitated == Solvers.SMTINTERPOL
        || imitated == Solvers.OPENSMT
        || imitated == Solvers.YICES2;
  }
}
