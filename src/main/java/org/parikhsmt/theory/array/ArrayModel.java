package org.parikhsmt.theory.array;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.ArrayValue;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Value;
import org.parikhsmt.theory.array.ArrayTerms.Read;
import org.parikhsmt.theory.array.ArrayTerms.Write;

/** Builds the arrays of a candidate model from its {@link StoreGraph}s, which have no clash. */
final class ArrayModel {
  private final Map<Sort, StoreGraph> graphs = new LinkedHashMap<>();
  private final Map<List<Object>, Value> built = new HashMap<>();
  private final Evaluator values;
  private final Budget budget;

  ArrayModel(ArrayTerms terms, Evaluator values, Budget budget) {
    this.values = values;
    this.budget = budget;
    Set<Expr> needed = terms.relevance.needed();
    for (Write write : terms.writes) {
      if (needed.contains(write.handle())) {
        graph(write.sort()).add(write);
        want(write.sort().element(), write.value());
      }
    }
    for (Read read : terms.reads) {
      if (needed.contains(read.result())) {
        graph(read.sort()).add(read);
        want(read.sort().index(), read.index());
        want(read.sort().element(), read.result());
      }
    }
  }

  private StoreGraph graph(Sort sort) {
    return graphs.computeIfAbsent(sort, unused -> new StoreGraph(sort, values, budget));
  }

  Collection<StoreGraph> graphs() {
    return graphs.values();
  }

  /** Must precede the check of the graphs, for every term whose value is to be asked for. */
  void want(Sort sort, Expr term) {
    if (sort.isArray()) {
      want(sort, values.value(term));
    }
  }

  void want(Sort sort, BigInteger code) {
    if (sort.isArray()) {
      graph(sort).want(code);
    }
  }

  /** The value for a code of the search, which is a handle if the sort is an array. */
  Value value(Sort sort, BigInteger code) {
    if (!sort.isArray()) {
      return Value.of(sort, code);
    }
    Value known = built.get(List.of(sort, code));
    if (known != null) {
      return known;
    }
    BigInteger fallback = graph(sort).fallback(code);
    ArrayValue array =
        ArrayValue.constant(
            sort,
            fallback == null ? Value.of(sort.element(), ZERO) : value(sort.element(), fallback));
    for (Map.Entry<BigInteger, BigInteger> cell : graph(sort).cells(code).entrySet()) {
      budget.spend(1_000);
      array =
          array.store(value(sort.index(), cell.getKey()), value(sort.element(), cell.getValue()));
    }
    built.put(List.of(sort, code), array);
    return array;
  }
}
