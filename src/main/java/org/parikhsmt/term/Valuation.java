package org.parikhsmt.term;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable model of core terms. Each value is given by its {@linkplain Value#codeAs code}, and
 * whatever a map leaves out is 0.
 *
 * @param values the value of each variable
 * @param functions the value of each function at some arguments
 * @param definitions the functions that have a term in place of such a table
 */
public record Valuation(
    Map<Expr, BigInteger> values,
    Map<Expr, Map<List<BigInteger>, BigInteger>> functions,
    Map<Expr, Lambda> definitions)
    implements Structure {
  public Valuation(
      Map<Expr, BigInteger> values, Map<Expr, Map<List<BigInteger>, BigInteger>> functions) {
    this(values, functions, Map.of());
  }

  public Valuation(Map<Expr, BigInteger> values) {
    this(values, Map.of());
  }

  public Map<List<BigInteger>, BigInteger> table(Expr function) {
    return functions.getOrDefault(function, Map.of());
  }

  /** The same with these values too. */
  public Valuation with(Map<Expr, BigInteger> others) {
    return new Valuation(Overlay.of(values, others), functions, definitions);
  }

  /** The same model, with an entry in its tables at each of these arguments. */
  public Valuation listing(Map<Expr, Set<List<Value>>> points) {
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables = new LinkedHashMap<>(functions);
    points.forEach(
        (function, own) -> {
          Map<List<BigInteger>, BigInteger> table = new LinkedHashMap<>(table(function));
          own.forEach(point -> table.putIfAbsent(codes(function, point), ZERO));
          tables.put(function, table);
        });
    return new Valuation(values, tables, definitions);
  }

  @Override
  public Value constant(Expr variable) {
    return Value.of(variable.sort(), values.getOrDefault(variable, ZERO));
  }

  @Override
  public Value apply(Expr function, List<Value> arguments) {
    Lambda definition = definitions.get(function);
    return definition != null
        ? definition.apply(arguments)
        : Value.of(function.sort(), table(function).getOrDefault(codes(function, arguments), ZERO));
  }

  private static List<BigInteger> codes(Expr function, List<Value> arguments) {
    List<BigInteger> point = new ArrayList<>(arguments.size());
    for (Value argument : arguments) {
      point.add(argument.codeAs(function.parameters().get(point.size())));
    }
    return point;
  }

  @Override
  public Collection<Expr> interpreted() {
    Set<Expr> all = new LinkedHashSet<>(functions.keySet());
    all.addAll(definitions.keySet());
    return all;
  }

  @Override
  public @Nullable Lambda definition(Expr function) {
    return definitions.get(function);
  }

  /** Those that the model mentions, and the one that it gives to whatever it leaves out. */
  @Override
  public List<Value> universe(Sort sort) {
    if (sort.isEnumeration()) {
      return sort.members();
    }
    Set<BigInteger> codes = new TreeSet<>(List.of(ZERO));
    BiConsumer<Sort, Value> part =
        (own, value) -> codes.add(own.equals(sort) ? value.code() : ZERO);
    BiConsumer<Sort, BigInteger> note =
        (own, code) -> {
          codes.add(own.equals(sort) ? code : ZERO);
          if (own.isArray()) {
            ((ArrayValue) Value.of(own, code)).forEachPart(part);
          }
        };
    values.forEach((variable, code) -> note.accept(variable.sort(), code));
    functions.forEach(
        (function, table) ->
            table.forEach(
                (point, result) -> {
                  note.accept(function.sort(), result);
                  for (int i = 0; i < point.size(); i++) {
                    note.accept(function.parameters().get(i), point.get(i));
                  }
                }));
    return codes.stream().map(code -> Value.of(sort, code)).toList();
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
