package org.parikhsmt.integer;

/**
 * What decides a conjunction. It mirrors the public {@code Engine}, whose package is built on this
 * one.
 */
public enum Strategy {
  /** Everything, as a complete procedure. */
  AUTO,
  /** Presolve and the priced searches. */
  AUTOMATON,
  /** The automaton as defined, on the standard form of the system as given. */
  REFERENCE
}
