package org.parikhsmt;

/** What decides a conjunction of linear constraints. Engines differ in speed, never in verdict. */
public enum Engine {
  /** The automaton where it is cheap, and relaxation, reduction and splitting elsewhere. */
  AUTO,
  /** The automaton searches alone; unknown when the system is too large for them. */
  AUTOMATON,
  /** The automaton exactly as it is defined: slow, and meant for checking the other engines. */
  REFERENCE
}
