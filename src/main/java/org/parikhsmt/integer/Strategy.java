package org.parikhsmt.integer;

/** What decides a conjunction. */
public enum Strategy {
  /** Everything, as a complete procedure. */
  FULL,
  /** Presolve and the automaton searches. */
  AUTOMATON,
  /** The automaton as defined, on the standard form of the system as given. */
  REFERENCE
}
