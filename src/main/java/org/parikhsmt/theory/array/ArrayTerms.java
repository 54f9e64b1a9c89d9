package org.parikhsmt.theory.array;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Relevance;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;

/**
 * Array terms as the search sees them. An array is an opaque integer, its <em>handle</em>, and a
 * read is an application of one function for each array sort. A store or a constant array has a
 * variable for its handle.
 *
 * <p>A read is first pushed through the stores and the choices that are written in its array, for
 * as long as that keeps the formula small. A store that nothing else uses then never reaches the
 * search.
 */
final class ArrayTerms {
  /** A store; or, without a base and an index, a constant array. */
  record Write(Sort sort, Expr handle, @Nullable Expr base, @Nullable Expr index, Expr value) {}

  /** The result is the application. */
  record Read(Sort sort, Expr array, Expr index, Expr result) {}

  /** The writes that the search knows of. */
  final List<Write> writes = new ArrayList<>();

  final List<Read> reads = new ArrayList<>();

  /** Facts that the next goal must have. */
  final List<Expr> lemmas = new ArrayList<>();

  /** The functions that are no user's. */
  final Set<Expr> helpers = new HashSet<>();

  final Relevance relevance;

  private final Exprs exprs;
  private final UndoLog log;
  private final Map<Expr, Write> definitions = new HashMap<>();
  private final Set<Expr> exposed = new HashSet<>();
  private final Set<Expr> recorded = new HashSet<>();
  private final Map<List<Object>, Expr> functions = new HashMap<>();
  private final Map<List<Expr>, Expr> pushed = new HashMap<>();
  private final Leaves leaves = new Leaves();
  private final Map<Expr, Affine> sums = new HashMap<>();

  /** The choices that reads may still make. */
  long allowance;

  Budget budget = Budget.unlimited();

  ArrayTerms(Workbench bench, Relevance relevance) {
    this.relevance = relevance;
    exprs = bench.exprs;
    log = bench.log;
  }

  /** Adds a lemma, which a model needs only if it needs all the terms that it is about. */
  void state(Expr lemma, Expr... about) {
    lemmas.add(lemma);
    relevance.addDependent(lemma, List.of(about));
  }

  /** A new variable or function, whose arrays are handles. */
  Expr declare(String name, List<Sort> parameters, Sort result) {
    List<Sort> takes =
        parameters.stream().map(sort -> sort.isArray() ? Sort.INT : sort.carrier()).toList();
    return result.isArray()
        ? exprs.declareOpaque(name, takes)
        : exprs.declare(name, takes, result.carrier());
  }

  Expr write(Sort sort, @Nullable Expr base, @Nullable Expr index, Expr value) {
    Expr handle = declare("array", List.of(), sort);
    log.put(definitions, handle, new Write(sort, handle, base, index, value));
    return handle;
  }

  /**
   * Makes the search know of the writes in a handle, as it is about to compare it or pass it on.
   */
  Expr expose(Expr root) {
    Deque<Expr> open = new ArrayDeque<>(List.of(root));
    for (Expr e = open.poll(); e != null; e = open.poll()) {
      if (!e.isOpaque() || exposed.contains(e)) {
        continue;
      }
      log.add(exposed, e);
      Write write = definitions.get(e);
      if (e.op() == Op.ITE) {
        open.addAll(List.of(e.arg(1), e.arg(2)));
      } else if (write != null) {
        log.add(writes, write);
        open.add(write.value());
        if (write.base() != null && write.index() != null) {
          open.addAll(List.of(write.base(), write.index()));
          state(exprs.apply(Op.EQ, apply(write.sort(), e, write.index()), write.value()), e);
          // The search must give the base a value, even if nothing else mentions it.
          Expr name =
              write.base().arity() == 0 ? write.base() : declare("base", List.of(), write.sort());
          state(exprs.apply(Op.EQ, name, write.base()), e);
        } else {
          state(exprs.apply(Op.EQ, fallback(write.sort(), e), write.value()), e);
        }
      }
    }
    return root;
  }

  /** The function's own value at a handle. */
  Expr select(Sort sort, Expr array, Expr index) {
    return apply(sort, expose(array), expose(index));
  }

  private Expr apply(Sort sort, Expr array, Expr index) {
    budget.spend(200);
    Expr result =
        exprs.apply(Op.APPLY, function("select", sort, List.of(sort, sort.index())), array, index);
    if (!recorded.contains(result)) {
      log.add(recorded, result);
      log.add(reads, new Read(sort, array, index, result));
      confine(result, sort.element());
    }
    return result;
  }

  /** The value of an array at the indices that no store touches. */
  Expr fallback(Sort sort, Expr array) {
    return exprs.apply(Op.APPLY, function("fallback", sort, List.of(sort)), array);
  }

  /** Keeps an integer among the codes of a finite sort. */
  void confine(Expr term, Sort sort) {
    if (term.isInt() && !sort.isArray() && sort.size() != null) {
      lemmas.add(SortCodes.inRange(term, sort, exprs));
    }
  }

  private Expr function(String name, Sort sort, List<Sort> parameters) {
    Expr function = functions.get(List.of(name, sort));
    if (function == null) {
      function = declare(name, parameters, sort.element());
      log.put(functions, List.of(name, sort), function);
      log.add(helpers, function);
    }
    return function;
  }

  /** Whether two indices are equal: a truth value if their difference is a number. */
  Expr sameIndex(Expr a, Expr b) {
    budget.spend(50);
    if (a.equals(b)) {
      return exprs.bool(true);
    } else if (a.isInt() && !a.isOpaque() && sum(a).form().equals(sum(b).form())) {
      return exprs.bool(sum(a).constant().equals(sum(b).constant()));
    }
    return a.id() < b.id()
        ? exprs.apply(Op.EQ, expose(a), expose(b))
        : exprs.apply(Op.EQ, expose(b), expose(a));
  }

  private Affine sum(Expr index) {
    Affine sum = sums.get(index);
    if (sum == null) {
      int known = leaves.count();
      log.onPop(() -> leaves.truncate(known));
      sum = leaves.difference(index, null, budget);
      log.put(sums, index, sum);
    }
    return sum;
  }

  /** The value of an array at an index. */
  Expr read(Sort sort, Expr array, Expr index) {
    Expr root = skipStores(array, index);
    Deque<Expr> open = new ArrayDeque<>(List.of(root));
    Set<Expr> entered = new HashSet<>();
    for (Expr e = open.peek(); e != null; e = open.peek()) {
      if (pushed.containsKey(List.of(e, index))) {
        open.pop();
      } else if (entered.add(e)) {
        List<Expr> below = below(e, index);
        if (!below.isEmpty() && --allowance < 0) {
          log.put(pushed, List.of(e, index), select(sort, e, index));
        } else {
          below.forEach(open::push);
        }
      } else {
        log.put(pushed, List.of(e, index), combine(sort, e, index));
      }
    }
    return requireNonNull(pushed.get(List.of(root, index)));
  }

  private Expr skipStores(Expr array, Expr index) {
    Expr e = array;
    for (Write write = definitions.get(e);
        write != null
            && write.base() != null
            && sameIndex(requireNonNull(write.index()), index).op() == Op.FALSE;
        write = definitions.get(e)) {
      e = write.base();
    }
    return e;
  }

  /** The arrays whose values at the index make up that of this one. */
  private List<Expr> below(Expr array, Expr index) {
    Write write = definitions.get(array);
    if (array.op() == Op.ITE) {
      return List.of(skipStores(array.arg(1), index), skipStores(array.arg(2), index));
    }
    return write == null
            || write.base() == null
            || sameIndex(requireNonNull(write.index()), index).op() == Op.TRUE
        ? List.of()
        : List.of(skipStores(write.base(), index));
  }

  private Expr combine(Sort sort, Expr array, Expr index) {
    List<Expr> parts =
        below(array, index).stream()
            .map(e -> requireNonNull(pushed.get(List.of(e, index))))
            .toList();
    Write write = definitions.get(array);
    if (write == null) {
      return parts.isEmpty()
          ? select(sort, array, index)
          : exprs.apply(Op.ITE, array.arg(0), parts.get(0), parts.get(1));
    }
    return parts.isEmpty()
        ? write.value()
        : exprs.apply(
            Op.ITE, sameIndex(requireNonNull(write.index()), index), write.value(), parts.get(0));
  }
}
