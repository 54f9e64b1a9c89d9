package org.parikhsmt.javasmt;

import org.parikhsmt.Operator;
import org.parikhsmt.Term;

/** What one of JavaSMT's function declarations stands for. */
sealed interface Declaration {
  record Builtin(Operator operator) implements Declaration {}

  /** A variable, seen as a function without arguments. */
  record Variable(Term term) implements Declaration {}
}
