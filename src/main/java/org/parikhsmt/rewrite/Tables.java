package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.ONE_HOT_VALUES;
import static org.parikhsmt.tuning.Parameter.TABLE_CELLS;
import static org.parikhsmt.tuning.Parameter.TABLE_CHOICES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.SearchStyle.Technique;
import org.parikhsmt.tuning.Tuning;

/**
 * Turns a lookup in a table into an element constraint. A table is an array or a function that is
 * applied to numbers. If the facts confine a lookup's indices to such cells, it becomes a choice
 * among them, which the propagation over small domains sees through; a theory would find the cells
 * one conflict at a time.
 */
public final class Tables implements Pass {
  /** An application or a nest of selects, as its symbol and its integer indices. */
  private record Access(Expr table, List<Expr> indices) {
    static @Nullable Access of(Expr e) {
      List<Expr> indices = new ArrayList<>();
      Expr table = e;
      for (; table.builtin() == ArrayOp.SELECT; table = table.arg(0)) {
        indices.add(0, table.arg(1));
      }
      if (table.op() == Op.APPLY) {
        indices.addAll(0, table.operands());
        table = table.arg(0);
      }
      return e.isArray()
              || e.isOpaque()
              || indices.isEmpty()
              || table.arity() > 0
              || !indices.stream().allMatch(Expr::isInt)
          ? null
          : new Access(table, indices);
    }

    boolean isCell() {
      return indices.stream().allMatch(Expr::isNumber);
    }

    Expr at(List<Expr> others, Exprs exprs) {
      int arity = table.parameters().size();
      Expr e =
          arity == 0
              ? table
              : exprs.apply(
                  Op.APPLY, Stream.concat(Stream.of(table), others.stream().limit(arity)).toList());
      for (Expr index : others.subList(arity, others.size())) {
        e = ArrayOp.select(e, index, exprs);
      }
      return e;
    }
  }

  private final Exprs exprs;
  private final UndoLog log;
  private final Tuning tuning;
  private final boolean off;
  private final Set<Expr> walked = new HashSet<>();

  /** How many cells of each table have been seen. */
  private final Map<Expr, Integer> cells = new HashMap<>();

  /** The facts that have not been read, since there was no table yet. */
  private final List<List<Expr>> unread = new ArrayList<>();

  private final Set<Integer> read = new HashSet<>();
  private final Map<Expr, Range> bounds = new HashMap<>();
  private final Map<Expr, Expr> constants = new HashMap<>();
  private final Map<Expr, Expr> images = new HashMap<>();
  private boolean any;
  private long allowance;

  public Tables(Workbench bench) {
    exprs = bench.exprs;
    log = bench.log;
    tuning = bench.tuning;
    off = bench.style.uses(Technique.PLAIN_LOOKUPS);
  }

  private static boolean mayAccess(Expr e) {
    return e.contains(Trait.APPLICATION) || e.contains(Trait.ARRAY);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    if (off) {
      return goal;
    }
    log.add(unread, goal.facts());
    for (List<Expr> roots : List.of(goal.facts(), goal.assumptions())) {
      for (Expr root : roots) {
        if (mayAccess(root)) {
          Walk.postOrder(root, e -> !mayAccess(e) || walked.contains(e), e -> count(e, budget));
        }
      }
    }
    if (!any) {
      return goal;
    }
    for (int g = read.size(); g < unread.size(); g++) {
      log.add(read, g);
      Fact.conjunctsOf(unread.get(g), budget).forEach(fact -> learn(fact, budget));
    }
    allowance = tuning.get(TABLE_CHOICES);
    return goal.map(
        formula -> {
          Walk.postOrder(
              formula,
              e -> !mayAccess(e) || images.containsKey(e),
              e -> log.put(images, e, rewrite(e, budget)));
          return image(formula);
        });
  }

  private Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  private void count(Expr e, Budget budget) {
    budget.spend(60);
    log.add(walked, e);
    Access access = e.op() == Op.APPLY || e.builtin() == ArrayOp.SELECT ? Access.of(e) : null;
    if (access != null && access.isCell()) {
      int count = cells.getOrDefault(access.table(), 0) + 1;
      log.put(cells, access.table(), count);
      any |= count >= tuning.get(TABLE_CELLS);
    }
  }

  /** Notes what a fact says of a single variable or access. */
  private void learn(Fact fact, Budget budget) {
    Expr e = fact.formula();
    if (e.isBool() && Access.of(e) != null) {
      log.put(constants, e, exprs.bool(fact.truth()));
    } else if (fact.isEquation() || fact.isInequality()) {
      Leaves leaves = new Leaves();
      Affine excess = fact.excess(leaves.difference(e.arg(0), e.arg(1), budget));
      if (excess.form().size() == 1) {
        BigInteger side = excess.constant().negate();
        narrow(
            leaves.get(excess.form().variableAt(0)),
            new Range(fact.isEquation() ? side : null, side)
                .dividedBy(excess.form().coefficientAt(0)));
      }
    }
  }

  private void narrow(Expr leaf, Range range) {
    Range both = bounds.getOrDefault(leaf, Range.ALL).intersect(range);
    if (!both.isEmpty()) {
      log.put(bounds, leaf, both);
    }
  }

  private Expr rewrite(Expr e, Budget budget) {
    budget.spend(60 + 30L * e.arity());
    Access access = e.op() == Op.APPLY || e.builtin() == ArrayOp.SELECT ? Access.of(e) : null;
    int known = access == null || access.isCell() ? 0 : cells.getOrDefault(access.table(), 0);
    if (access == null || known < tuning.get(TABLE_CELLS)) {
      return exprs.rebuild(e, this::image);
    }
    List<Range> ranges = access.indices().stream().map(index -> range(index, budget)).toList();
    double size =
        ranges.stream()
            .mapToDouble(
                range -> range.isBounded() ? range.size().doubleValue() : Double.POSITIVE_INFINITY)
            .reduce(1, (a, b) -> a * b);
    if (size > Math.min(2L * known, allowance)) {
      return exprs.rebuild(e, this::image);
    }
    allowance -= (long) size;
    budget.spend(500 * (long) size);
    List<Range> values = new ArrayList<>();
    Expr choice = choose(access, ranges, new ArrayList<>(), values);
    narrow(e, values.stream().reduce(Range::hull).orElseThrow());
    return choice;
  }

  private Range range(Expr index, Budget budget) {
    Leaves leaves = new Leaves();
    Affine sum = leaves.difference(index, null, budget);
    return sum.form()
        .span(leaf -> bounds.getOrDefault(leaves.get(leaf), Range.ALL))
        .plus(Range.point(sum.constant()));
  }

  /**
   * The choice among the cells whose first indices are given. The range of each cell is added to
   * the values.
   */
  private Expr choose(Access lookup, List<Range> ranges, List<Expr> chosen, List<Range> values) {
    if (chosen.size() == ranges.size()) {
      Expr cell = lookup.at(chosen, exprs);
      Range range = bounds.getOrDefault(cell, Range.ALL);
      values.add(range);
      return range.isPoint() ? exprs.number(range.least()) : constants.getOrDefault(cell, cell);
    }
    return choose(lookup, ranges, chosen, values, ranges.get(chosen.size()));
  }

  /**
   * Equalities suit small domains. A wide range is halved first, which keeps the choice shallow.
   */
  private Expr choose(
      Access lookup, List<Range> ranges, List<Expr> chosen, List<Range> values, Range part) {
    Expr index = image(lookup.indices().get(chosen.size()));
    if (part.size().intValue() > tuning.get(ONE_HOT_VALUES) + 1) {
      BigInteger middle = part.least().add(part.greatest()).shiftRight(1);
      return exprs.apply(
          Op.ITE,
          exprs.apply(Op.LE, index, exprs.number(middle)),
          choose(lookup, ranges, chosen, values, new Range(part.least(), middle)),
          choose(lookup, ranges, chosen, values, new Range(middle.add(ONE), part.greatest())));
    }
    Expr choice = null;
    for (BigInteger value = part.greatest(); part.contains(value); value = value.subtract(ONE)) {
      chosen.add(exprs.number(value));
      Expr here = choose(lookup, ranges, chosen, values);
      chosen.remove(chosen.size() - 1);
      choice =
          choice == null
              ? here
              : exprs.apply(Op.ITE, exprs.apply(Op.EQ, index, exprs.number(value)), here, choice);
    }
    return requireNonNull(choice);
  }
}
