package org.parikhsmt.javasmt;

import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.UninterpretedFunction;

/** What one of JavaSMT's function declarations stands for. */
sealed interface Declaration {
  record Builtin(Operator operator) implements Declaration {}

  record Function(UninterpretedFunction<?> function) implements Declaration {}

  /** A variable, seen as a function without arguments. */
  record Variable(Term term) implements Declaration {}
}
