package org.parikhsmt;

import org.parikhsmt.limit.LimitReached.Limit;

/** Why the solver gave no answer. */
public enum Reason {
  /** The time limit passed. */
  TIMEOUT,
  /** The memory limit, or the heap, was too small. */
  MEMORY,
  /** The work was cancelled, or its thread was interrupted. */
  CANCELLED,
  /** The problem is beyond the chosen method. */
  INCOMPLETE;

  /** Classifies the reason as a reply words it. */
  static Reason of(String reply) {
    if (reply.equals(Limit.TIME.reason())) {
      return TIMEOUT;
    }
    if (reply.equals(Limit.MEMORY.reason())) {
      return MEMORY;
    }
    return reply.equals(Limit.CANCELLED.reason()) ? CANCELLED : INCOMPLETE;
  }
}
