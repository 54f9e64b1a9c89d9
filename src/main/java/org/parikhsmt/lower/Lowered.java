package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Set;
import org.parikhsmt.term.Expr;

/**
 * The result of lowering one term.
 *
 * @param term over any sorts; its quantifiers have variables of their own
 * @param denominator what the term must be divided by; 1 unless a Real was written
 * @param written the term as it was given, but with its bound variables renamed apart
 * @param witnessed the quantifiers in that whose variables have become constants of the term
 */
public record Lowered(Expr term, BigInteger denominator, Expr written, Set<Expr> witnessed) {
  /** For a term that needs no lowering. */
  static Lowered unchanged(Expr term) {
    return new Lowered(term, ONE, term, Set.of());
  }
}
