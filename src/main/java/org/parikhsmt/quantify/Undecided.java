package org.parikhsmt.quantify;

import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.solve.Verdict;

/** Unwinds a method that cannot answer. The message is a reason fit to show a user. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Undecided(String reason) {
    super(reason, null, false, false);
  }

  /** The same verdict, unless it is unknown: a limit is then thrown as one, and else this class. */
  public static Verdict orThrow(Verdict verdict) {
    if (verdict instanceof Verdict.Unknown unknown) {
      for (LimitReached.Limit limit : LimitReached.Limit.values()) {
        if (limit.reason().equals(unknown.reason())) {
          throw new LimitReached(limit);
        }
      }
      throw new Undecided(unknown.reason());
    }
    return verdict;
  }
}
