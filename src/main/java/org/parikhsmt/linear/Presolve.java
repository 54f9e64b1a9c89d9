package org.parikhsmt.linear;

import static org.parikhsmt.tuning.Parameter.PRESOLVE_ROUNDS;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_ROUNDS;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.parikhsmt.limit.Budget;

/**
 * Shrinks a linear system by exact steps that keep it satisfiable or unsatisfiable, though not its
 * number of solutions. Each constraint of the result carries the origins that it follows from.
 */
public final class Presolve {

  /** What is left of a system. */
  public sealed interface Result {}

  /** The system has no solution. */
  public record Refuted(Origin origin) implements Result {}

  /**
   * A system with the same verdict, whose constraints are normalised and use every variable.
   *
   * @param back maps its solutions to solutions of the original system
   */
  public record Reduced(LinearSystem system, UnaryOperator<BigInteger[]> back) implements Result {}

  private Presolve() {}

  /** Keeps the equations that the automaton would rather read as they are. */
  public static Result run(LinearSystem system, Budget budget) {
    return run(system, false, budget);
  }

  /** If {@code eager}, solves equations for bounded variables too, whose bounds become rows. */
  public static Result run(LinearSystem system, boolean eager, Budget budget) {
    Workspace space = new Workspace(system, budget);
    for (int round = 0; round < budget.tuned(PRESOLVE_ROUNDS) && space.takeChanged(); round++) {
      RowReductions.simplify(space);
      RowReductions.mergeParallel(space);
      ColumnReductions.mergeParallel(space);
      ColumnReductions.removeUnopposed(space);
      Substitution.solveEquations(space, eager);
      if (round < budget.tuned(PROPAGATION_ROUNDS)) {
        Propagation.tighten(space);
      }
    }
    return space.result();
  }
}
