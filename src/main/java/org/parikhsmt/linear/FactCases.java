package org.parikhsmt.linear;

import java.util.List;
import org.parikhsmt.term.Expr;

/**
 * The few shapes that a {@link Fact} of the core can have. {@link Fact#read} is the one place that
 * knows what each connective and comparison means under each truth value; whatever turns formulas
 * into gates, rows or constraints says only what to do with these shapes.
 *
 * @param <T> what a fact is turned into
 */
public interface FactCases<T> {
  T constant(boolean holds);

  /** A Boolean variable, or an application of a function. */
  T input(Fact fact);

  T all(List<Fact> members);

  T any(List<Fact> members);

  T choice(Fact condition, Fact then, Fact otherwise);

  /** Exactly one of the two holds. */
  default T either(Fact first, Fact second) {
    return choice(first, second.negated(), second);
  }

  /** One number is below another, or at most as great. */
  T order(Expr low, Expr high, boolean strict);

  /** Two numbers are equal, or differ. */
  T equality(Expr left, Expr right, boolean equal);

  /** A {@code distinct} of three or more terms, or its negation. */
  T distinct(Fact fact);
}
