package org.parikhsmt.theory.domain;

import org.parikhsmt.math.IntList;

/** Why literals were implied, worked out only if a conflict asks. */
interface Inference {
  /** Appends the true literals from which one of them follows. */
  void explain(int literal, IntList causes);

  /** The self-check: whether the constraint cannot hold together with these literals. */
  boolean refutes(IntList literals);
}
