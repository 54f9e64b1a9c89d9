package org.parikhsmt.term;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * An immutable model of core terms. Each value is given by its {@linkplain Value#code code}, and
 * whatever a map leaves out is 0.
 *
 * @param values the value of each variable
 * @param functions the value of each function at some arguments
 */
public record Valuation(
    Map<Expr, BigInteger> values, Map<Expr, Map<List<BigInteger>, BigInteger>> functions)
    implements Structure {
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

  @Override
  public Value constant(Expr variable) {
    return Value.of(variable.sort(), values.getOrDefault(variable, ZERO));
  }

  @Override
  public Value apply(Expr function, List<Value> arguments) {
    List<BigInteger> point = new ArrayList<>(arguments.size());
    for (Value argument : arguments) {
      // No table has a fraction among its arguments.
      if (argument instanceof Rational number && !number.isWhole()) {
        return elsewhere(function);
      }
      point.add(argument.code());
    }
    return Value.of(function.sort(), table(function).getOrDefault(point, ZERO));
  }

  @Override
  public Collection<Expr> interpreted() {
    return functions.keySet();
  }

  @Override
  public List<List<Value>> points(Expr function) {
    List<List<Value>> points = new ArrayList<>();
    for (List<BigInteger> codes : table(function).keySet()) {
      List<Value> point = new ArrayList<>();
      for (int i = 0; i < codes.size(); i++) {
        point.add(Value.of(function.parameters().get(i), codes.get(i)));
      }
      points.add(point);
    }
    return points;
  }
}
