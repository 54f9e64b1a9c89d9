package org.parikhsmt.term;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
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
    return new Valuation(Overlay.of(values, others), functions);
  }

  /** The value of a term whose arguments have these values. */
  public BigInteger apply(Expr e, BigInteger[] args) {
    if (e.isNumber()) {
      return e.number();
    }
    if (e.op() == Op.VARIABLE || e.op() == Op.FUNCTION) {
      return values.getOrDefault(e, ZERO);
    }
    Expr function = e.function();
    return function == null
        ? Semantics.apply(e.op(), args)
        : table(function)
            .getOrDefault(
                Arrays.asList(args).subList(e.op() == Op.APPLY ? 1 : 0, args.length), ZERO);
  }
}
