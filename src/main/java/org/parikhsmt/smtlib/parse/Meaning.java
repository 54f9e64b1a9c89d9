package org.parikhsmt.smtlib.parse;

import org.parikhsmt.term.Expr;

/** What a symbol of the script stands for. */
public sealed interface Meaning permits Meaning.Value, Meaning.Foreign, Macro {
  /** How a symbol came to stand for a term. */
  enum Source {
    DECLARED,
    DEFINED,
    CONSTRUCTOR,
    NAMED
  }

  /** A symbol without arguments, or a declared function. */
  record Value(Expr term, Source source) implements Meaning {}

  /**
   * Something outside the fragment. Introducing it is harmless, so only its use is refused.
   *
   * @param reason the message of that refusal
   */
  record Foreign(String reason) implements Meaning {}
}
