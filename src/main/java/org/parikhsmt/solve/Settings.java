package org.parikhsmt.solve;

import java.util.Set;
import org.parikhsmt.Engine;

/**
 * How a {@link Prover} searches.
 *
 * @param engine what decides a conjunction
 * @param searches the names of the automaton searches that may run; none switches the automaton off
 * @param seed varies the search, never the verdict
 * @param threads the most threads that one check uses
 */
public record Settings(Engine engine, Set<String> searches, long seed, int threads) {
  /** The searches that the engines {@code AUTO} and {@code AUTOMATON} choose from. */
  public static final Set<String> ALL_SEARCHES =
      Set.of("sweep", "meet", "quotient", "digits", "lattice");

  /** Those of them that use no automaton. */
  public static final Set<String> NO_AUTOMATA = Set.of("lattice");

  public static final Settings DEFAULT = new Settings(Engine.AUTO, ALL_SEARCHES, 0, 1);
}
