package org.parikhsmt.integer;

/** One line of attack on a system, which can be cut off by its budget and taken up again. */
interface Tactic {
  /** Carries on from the last completed stage. Undecided means that it has nothing left to try. */
  Decision resume();

  /** How many allowances it gets in a round. */
  default int share() {
    return 1;
  }
}
