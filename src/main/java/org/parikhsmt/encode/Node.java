package org.parikhsmt.encode;

import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** A formula of the input that is no negation, and what the search knows of it. */
final class Node {
  final Expr formula;

  /** For a connective, its arguments as signals: twice a node's number, plus one if negated. */
  final int[] inputs;

  /** The number of connectives that have read it. */
  int fanOut;

  /** Its literal in the search, or -1 while it has none. */
  int literal = -1;

  /** Bit 0: the literal implies the formula. Bit 1: its negation implies the formula's. */
  int defined;

  Node(Expr formula, int[] inputs) {
    this.formula = formula;
    this.inputs = inputs;
  }

  /** The constant true is the empty conjunction. */
  boolean isConjunction() {
    return formula.op() == Op.AND || formula.op() == Op.TRUE;
  }
}
