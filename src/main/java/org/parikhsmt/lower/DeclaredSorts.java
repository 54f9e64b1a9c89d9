package org.parikhsmt.lower;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Replaces each declared sort by the integers. A formula without quantifiers can only compare the
 * members of such a sort for equality, so it has a model exactly if it has one there.
 */
public final class DeclaredSorts {
  private final Exprs exprs;
  private final UndoLog log = new UndoLog();
  private final Map<Expr, Expr> images = new HashMap<>();

  /** The symbols that have been replaced. */
  private final List<Expr> symbols = new ArrayList<>();

  public DeclaredSorts(Exprs exprs) {
    this.exprs = exprs;
  }

  public void push() {
    log.push();
  }

  public void pop() {
    log.pop();
  }

  /** The same term over integers. A symbol keeps its replacement until the scope is popped. */
  public Expr apply(Expr root) {
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.DECLARED_SORT) || images.containsKey(e),
        e -> log.put(images, e, reduce(e)));
    return images.getOrDefault(root, root);
  }

  private Expr reduce(Expr e) {
    if (e.op() == Op.CONSTANT) {
      return exprs.number(e.value().code());
    } else if (e.arity() == 0) {
      return replacement(e);
    }
    return exprs.rebuild(
        e, arg -> arg.op() == Op.FUNCTION ? function(arg) : images.getOrDefault(arg, arg));
  }

  /**
   * A function may have a declared sort among its parameters only, which is no trait of its own.
   */
  private Expr function(Expr symbol) {
    if (!images.containsKey(symbol) && symbol.parameters().stream().anyMatch(Sort::isDeclared)) {
      log.put(images, symbol, replacement(symbol));
    }
    return images.getOrDefault(symbol, symbol);
  }

  private Expr replacement(Expr symbol) {
    log.add(symbols, symbol);
    List<Sort> parameters = new ArrayList<>();
    for (Sort sort : symbol.parameters()) {
      parameters.add(sort.isDeclared() ? Sort.INT : sort);
    }
    return symbol.sort().isDeclared()
        ? exprs.declareOpaque(symbol.name(), parameters)
        : exprs.declare(symbol.name(), parameters, symbol.sort());
  }

  /** The model of the terms as they were given. It stays valid when scopes are popped. */
  public Valuation lift(Valuation model) {
    if (symbols.isEmpty()) {
      return model;
    }
    Map<Expr, BigInteger> values = new HashMap<>();
    Map<Expr, Expr> originals = new HashMap<>();
    for (Expr symbol : symbols) {
      Expr replacement = requireNonNull(images.get(symbol));
      originals.put(replacement, symbol);
      values.put(symbol, model.values().getOrDefault(replacement, ZERO));
    }
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables = new LinkedHashMap<>();
    model
        .functions()
        .forEach(
            (function, table) -> tables.put(originals.getOrDefault(function, function), table));
    return new Valuation(model.with(values).values(), tables);
  }
}
