package org.parikhsmt.lower;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Replaces the members of declared sorts and enumerations by integers, their codes. A formula
 * without quantifiers can only compare the members of a declared sort for equality, so it has a
 * model exactly if it has one there. The codes of an enumeration are confined to their range. On
 * request the same is done for bit-vectors, whose operators become arithmetic.
 */
public final class SortCodes {
  private final Exprs exprs;
  private final UndoLog log = new UndoLog();
  private final Map<Expr, Expr> images = new HashMap<>();

  /** The symbols that have been replaced. */
  private final List<Expr> symbols = new ArrayList<>();

  /** Null if bit-vectors stay as they are. */
  private final @Nullable WordSums words;

  /** Leaves bit-vectors as they are, for a solver to lower. */
  public SortCodes(Exprs exprs) {
    this.exprs = exprs;
    words = null;
  }

  /** Replaces bit-vectors too, which may take long. It must not be used with scopes. */
  public SortCodes(Exprs exprs, Budget budget) {
    this.exprs = exprs;
    words = new WordSums(exprs, budget);
  }

  public void push() {
    log.push();
  }

  public void pop() {
    log.pop();
  }

  private boolean needsCodes(Expr e) {
    return e.contains(Trait.DECLARED_SORT) || needsRanges(e);
  }

  private boolean needsRanges(Expr e) {
    return e.contains(Trait.ENUMERATION) || (words != null && e.contains(Trait.WORD));
  }

  private boolean needsCodes(Sort sort) {
    return sort.has(Trait.DECLARED_SORT)
        || sort.has(Trait.ENUMERATION)
        || (words != null && sort.has(Trait.WORD));
  }

  private boolean hasRange(Sort sort) {
    return sort.isEnumeration() || (words != null && sort.isWord());
  }

  /**
   * A formula over integers that holds where the given one does, and only where its codes are in
   * range.
   */
  public Expr formula(Expr root) {
    return needsRanges(root) ? exprs.apply(Op.AND, ranges(root), term(root)) : term(root);
  }

  /** The same term over integers. A symbol keeps its replacement until the scope is popped. */
  public Expr term(Expr root) {
    Walk.postOrder(
        root, e -> !needsCodes(e) || images.containsKey(e), e -> log.put(images, e, reduce(e)));
    return images.getOrDefault(root, root);
  }

  /**
   * That the unknown codes in a term are in range. No function or array in it may have a bound
   * argument.
   */
  public Expr ranges(Expr root) {
    List<Expr> subterms = needsRanges(root) ? Walk.subterms(List.of(root)) : List.of();
    Set<Expr> bound = FreeVariables.boundIn(subterms);
    return inRange(
        subterms.stream()
            .filter(
                e ->
                    (e.op() == Op.VARIABLE && !bound.contains(e))
                        || e.op() == Op.APPLY
                        || e.builtin() == ArrayOp.SELECT)
            .toList());
  }

  private Expr inRange(List<Expr> terms) {
    List<Expr> bounds = new ArrayList<>();
    for (Expr e : terms) {
      if (hasRange(e.sort())) {
        bounds.add(inRange(term(e), e.sort(), exprs));
      }
    }
    return exprs.apply(Op.AND, bounds);
  }

  /** That an integer is the code of a member of a finite sort. */
  public static Expr inRange(Expr code, Sort sort, Exprs exprs) {
    return exprs.apply(
        Op.AND,
        exprs.apply(Op.GE, code, exprs.number(0)),
        exprs.apply(Op.LT, code, exprs.number(requireNonNull(sort.size()))));
  }

  private Expr reduce(Expr e) {
    if (words != null && WordSums.takes(e)) {
      return words.reduce(e, arg -> images.getOrDefault(arg, arg));
    }
    return words != null && e.isWord() && e.op() != Op.FUNCTION ? words.adopt(e, code(e)) : code(e);
  }

  private Expr code(Expr e) {
    if (e.op() == Op.CONSTANT) {
      return exprs.number(e.value().code());
    } else if (e.arity() == 0) {
      return replacement(e);
    } else if (e.builtin() instanceof ConstantArray) {
      return exprs.apply(new ConstantArray(coded(e.sort())), List.of(), term(e.arg(0)));
    } else if (e.builtin() instanceof Quantifier quantifier) {
      Expr body = exprs.apply(quantifier.guard(), inRange(e.boundVariables()), term(e.body()));
      return exprs.quantify(
          quantifier,
          e.boundVariables().stream().map(this::term).toList(),
          e.boundVariables().stream().anyMatch(v -> hasRange(v.sort())) ? body : term(e.body()));
    }
    return exprs.rebuild(
        e, arg -> arg.op() == Op.FUNCTION ? function(arg) : images.getOrDefault(arg, arg));
  }

  /** A function may have such a sort among its parameters only, which is no trait of its own. */
  private Expr function(Expr symbol) {
    if (!images.containsKey(symbol) && symbol.parameters().stream().anyMatch(this::needsCodes)) {
      log.put(images, symbol, replacement(symbol));
    }
    return images.getOrDefault(symbol, symbol);
  }

  private Sort coded(Sort sort) {
    return !needsCodes(sort)
        ? sort
        : sort.isArray() ? Sort.array(coded(sort.index()), coded(sort.element())) : sort.codes();
  }

  private Expr replacement(Expr symbol) {
    log.add(symbols, symbol);
    List<Sort> parameters = new ArrayList<>();
    for (Sort sort : symbol.parameters()) {
      parameters.add(coded(sort).carrier());
    }
    return symbol.sort().isDeclared()
        ? exprs.declareOpaque(symbol.name(), parameters)
        : exprs.declare(symbol.name(), parameters, coded(symbol.sort()).carrier());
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
      // A symbol that no formula in force mentions may have kept any value.
      BigInteger code = model.values().getOrDefault(replacement, ZERO);
      values.put(
          symbol, hasRange(symbol.sort()) ? code.mod(requireNonNull(symbol.sort().size())) : code);
    }
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables = new LinkedHashMap<>();
    model
        .functions()
        .forEach(
            (function, table) ->
                tables.put(
                    originals.getOrDefault(function, function),
                    inRange(originals.getOrDefault(function, function), table)));
    return new Valuation(model.with(values).values(), tables);
  }

  /** Without the entries that only such leftovers have made. */
  private static Map<List<BigInteger>, BigInteger> inRange(
      Expr function, Map<List<BigInteger>, BigInteger> table) {
    Map<List<BigInteger>, BigInteger> kept = new LinkedHashMap<>(table);
    kept.entrySet()
        .removeIf(
            entry ->
                !function.sort().admits(entry.getValue())
                    || IntStream.range(0, entry.getKey().size())
                        .anyMatch(
                            i -> !function.parameters().get(i).admits(entry.getKey().get(i))));
    return kept;
  }
}
