package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An immutable model. Truth values are 1 and 0, and whatever a map leaves out is 0.
 *
 * @param values the value of each variable
 * @param functions the value of each function at some arguments
 */
public record Valuation(
    Map<Expr, BigInteger> values, Map<Expr, Map<List<BigInteger>, BigInteger>> functions) {
  public Valuation(Map<Expr, BigInteger> values) {
    this(values, Map.of());
  }

  public Map<List<BigInteger>, BigInteger> table(Expr function) {
    return functions.getOrDefault(function, Map.of());
  }

  /** The same with these values too. */
  public Valuation with(Map<Expr, BigInteger> others) {
    Map<Expr, BigInteger> more = new HashMap<>(values);
    more.putAll(others);
    return new Valuation(more, functions);
  }
}
