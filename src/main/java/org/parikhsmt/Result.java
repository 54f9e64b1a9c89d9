package org.parikhsmt;

import java.util.List;

/**
 * The answer to a check: {@link Sat}, {@link Unsat} or {@link Unknown}. It is immutable, and stays
 * as it is when the solver moves on.
 */
public sealed interface Result {
  /**
   * There is a solution.
   *
   * @param model one solution, already checked against every assertion and assumption
   */
  record Sat(Model model) implements Result {}

  /**
   * There is no solution, already with only these formulas and the assertions that are not tracked.
   * None can be spared if {@link SolverOptions#withMinimalCores} has asked for that.
   *
   * @param core those of the {@linkplain Solver#addTracked tracked assertions} that were needed,
   *     oldest first
   * @param assumptions those of the assumptions that were needed, in the order given
   */
  record Unsat(List<BoolTerm> core, List<BoolTerm> assumptions) implements Result {
    /**
     * Copies the lists.
     *
     * @param core the tracked assertions that were needed
     * @param assumptions the assumptions that were needed
     */
    public Unsat {
      core = List.copyOf(core);
      assumptions = List.copyOf(assumptions);
    }
  }

  /**
   * The solver gave up. It can be used again.
   *
   * @param reason why
   * @param message the reason for people to read; its wording may change
   */
  record Unknown(Reason reason, String message) implements Result {}
}
