package org.parikhsmt.proof.dag;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;

/** What a {@link Phrase} applies. */
public sealed interface Head {
  /** An operator with as many arguments as SMT-LIB allows. Every minus is {@link Op#SUB}. */
  record Builtin(Op op) implements Head {}

  /** A constant, a function, or a parameter. */
  record Declared(String name, Sort sort) implements Head {}

  /** What {@code define-fun} or {@code :named} has introduced. */
  record Defined(String name, List<Phrase> parameters, Phrase body) implements Head {}

  /** An annotation, with the text of its attributes. */
  record Annotated(String attributes) implements Head {}

  record Divisible(BigInteger divisor) implements Head {}
}
