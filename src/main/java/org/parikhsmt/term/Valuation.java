package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * An immutable model. Truth values are 1 and 0, and whatever a map leaves out is 0.
 *
 * @param values the value of each variable
 * @param divByZero the value of {@code (div n 0)} for each n
 * @param modByZero the value of {@code (mod n 0)} for each n
 */
public record Valuation(
    Map<Expr, BigInteger> values,
    Map<BigInteger, BigInteger> divByZero,
    Map<BigInteger, BigInteger> modByZero) {

  public Valuation(Map<Expr, BigInteger> values) {
    this(values, Map.of(), Map.of());
  }

  /** The same with these values too. */
  public Valuation with(Map<Expr, BigInteger> others) {
    Map<Expr, BigInteger> more = new HashMap<>(values);
    more.putAll(others);
    return new Valuation(more, divByZero, modByZero);
  }
}
