package org.parikhsmt.theory.linear;

import org.parikhsmt.math.Int;

/**
 * The Boolean variable that says {@code variable <= bound}; when false, it is at least one more, or
 * for a real an infinitesimal more.
 */
final class Atom {
  final int variable;
  final Int bound;
  final Int successor;
  final int literal;

  /** By the low bit of a literal: whether the input may rely on the bound of that literal. */
  private final boolean[] wanted = new boolean[2];

  /** Whether the search introduced it, as a branch or a cut. */
  boolean auxiliary;

  /** Where the causes of its latest implication start and end. */
  int causesFrom;

  int causesTo;

  Atom(int variable, Int bound, Int step, int literal) {
    this.variable = variable;
    this.bound = bound;
    this.successor = bound.plus(step);
    this.literal = literal;
  }

  void want(int signed) {
    wanted[signed & 1] = true;
  }

  boolean isWanted(int signed) {
    return wanted[signed & 1];
  }

  Int boundOf(int signed) {
    return signed == literal ? bound : successor;
  }
}
