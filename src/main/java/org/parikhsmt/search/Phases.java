package org.parikhsmt.search;

import java.util.Arrays;

/** The sign that a decision gives a variable: the one it last had, or the one in the target. */
final class Phases {
  private static final byte NONE = -1;

  private final boolean targeted;

  /** The low bit of the literal that each variable last had. */
  private byte[] saved = new byte[16];

  /** The same for the longest assignment without a conflict (Biere and Fleury 2020). */
  private byte[] target = new byte[16];

  private int targetSize;
  private int targetPeriod;

  Phases(boolean targeted) {
    this.targeted = targeted;
  }

  void addVariable(int variable) {
    if (variable == saved.length) {
      saved = Arrays.copyOf(saved, 2 * variable);
      target = Arrays.copyOf(target, 2 * variable);
    }
    saved[variable] = 1;
    target[variable] = NONE;
  }

  void save(int literal) {
    saved[literal >> 1] = (byte) (literal & 1);
  }

  /** The levels before a conflict's may be a new record. Each period of restarts has its own. */
  void onConflict(Trail trail, int period) {
    if (targeted && (period != targetPeriod || trail.starts.last() > targetSize)) {
      targetPeriod = period;
      targetSize = trail.starts.last();
      for (int i = 0; i < targetSize; i++) {
        target[trail.literals[i] >> 1] = (byte) (trail.literals[i] & 1);
      }
    }
  }

  int literal(int variable) {
    return 2 * variable + (target[variable] == NONE ? saved[variable] : target[variable]);
  }
}
