package org.parikhsmt.search;

import org.parikhsmt.math.IntList;

/**
 * What the search asks of a theory, which reads the assignment from the {@link Trail}. Theories are
 * asked in the order in which they were added.
 */
public interface Theory {
  /** What the theory made of a complete assignment. */
  enum Finding {
    CONSISTENT,
    CONFLICT,
    /** It has added variables or lemmas, or wants the search to go on for another reason. */
    REFINED,
    GAVE_UP
  }

  /**
   * Takes in the new part of the trail, and may {@linkplain Trail#imply imply} literals.
   *
   * @return false after appending true literals that cannot hold together
   */
  boolean propagate(IntList conflict);

  /** Appends earlier true literals from which an implied one follows. */
  void explain(int literal, IntList causes);

  /** Judges a complete, propagated assignment; a conflict is appended as in {@link #propagate}. */
  Finding complete(IntList conflict);

  /**
   * The literal to try for a decision, given the one that the search remembers.
   *
   * @param keepIfFree whether to keep the remembered one when it asks nothing of the theory
   */
  int prefer(int literal, boolean keepIfFree);

  /** An unassigned literal to decide next, after so many conflicts; -1 leaves it to the search. */
  default int suggest(long conflicts) {
    return -1;
  }

  /** Forgets the trail from this position on. */
  void backtrack(int position);

  /** Opens a scope, at level 0 with everything propagated. */
  void push();

  /** Forgets all that came after the matching {@link #push}. The trail has already gone back. */
  void pop();
}
