package org.parikhsmt.automaton;

import java.math.BigInteger;
import java.util.List;

/** What a search found. */
public sealed interface Emptiness {
  /** The letter counts of an accepted word: a solution, one value for each column. */
  record Accepted(List<BigInteger> counts) implements Emptiness {}

  /** The language is empty, so the system has no solution. */
  record Empty() implements Emptiness {}

  /** The search could not tell, for a reason fit to show a user. */
  record Undecided(String reason) implements Emptiness {}
}
