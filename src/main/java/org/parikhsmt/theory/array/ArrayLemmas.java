package org.parikhsmt.theory.array;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.EAGER_STORES;
import static org.parikhsmt.tuning.Parameter.PATHS_PER_INDEX;
import static org.parikhsmt.tuning.Parameter.SHORT_PATH;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.theory.array.ArrayTerms.Write;
import org.parikhsmt.tuning.SearchStyle.Technique;
import org.parikhsmt.tuning.Tuning;

/** The axioms of arrays, each for the terms that need it, and once. */
final class ArrayLemmas {
  private final Exprs exprs;
  private final UndoLog log;
  private final Tuning tuning;
  private final int patience;
  private final ArrayTerms terms;
  private final Set<List<Object>> made = new HashSet<>();

  /** How often each index has been part of a clash. */
  private final Map<Expr, Integer> clashes = new HashMap<>();

  ArrayLemmas(Workbench bench, ArrayTerms terms) {
    exprs = bench.exprs;
    log = bench.log;
    tuning = bench.tuning;
    patience = bench.style.uses(Technique.EAGER_STORES) ? 1 : tuning.get(PATHS_PER_INDEX);
    this.terms = terms;
  }

  private boolean isNew(Object... key) {
    boolean fresh = !made.contains(List.of(key));
    log.add(made, List.of(key));
    return fresh;
  }

  /**
   * Extensionality: arrays that are not equal differ at a new index. Gives the two elements there.
   */
  List<Expr> differ(Sort sort, Expr left, Expr right) {
    if (!isNew("differ", left, right)) {
      return List.of();
    }
    Expr index = terms.declare("difference", List.of(), sort.index());
    terms.confine(index, sort.index());
    List<Expr> elements =
        List.of(
            terms.expose(terms.read(sort, left, index)),
            terms.expose(terms.read(sort, right, index)));
    terms.state(
        exprs.apply(
            Op.OR, exprs.apply(Op.EQ, left, right), exprs.not(exprs.apply(Op.EQ, elements))),
        left,
        right);
    return elements;
  }

  /** A constant array has its value at an index. */
  void constantAt(Write constant, Expr index) {
    if (isNew(constant.handle(), index)) {
      Expr lemma =
          exprs.apply(
              Op.EQ, terms.select(constant.sort(), constant.handle(), index), constant.value());
      terms.state(
          lemma,
          constant.handle(),
          constant.sort().index().size() == null ? index : constant.handle());
    }
  }

  void resolve(Sort sort, StoreGraph.Clash clash) {
    Expr index = clash.index();
    if (index == null) {
      clash.writes().forEach(this::keepFallback);
      return;
    }
    int count = clashes.getOrDefault(index, 0) + 1;
    log.put(clashes, index, count);
    // The search has tried other paths to no avail, so all of them are closed at once.
    boolean everywhere = count == patience && terms.writes.size() <= tuning.get(EAGER_STORES);
    if (everywhere) {
      List.copyOf(terms.writes).stream()
          .filter(write -> write.sort().equals(sort))
          .forEach(write -> along(List.of(write), index));
    } else {
      along(clash.writes(), index);
    }
  }

  /**
   * Read over write. A long run of stores on top of each other gets one lemma, and no read in
   * between.
   */
  private void along(List<Write> path, Expr index) {
    for (int from = 0, to = 1; from < path.size(); from = to++) {
      if (path.get(from).base() == null) {
        constantAt(path.get(from), index);
        continue;
      }
      boolean down = to < path.size() && isOnTop(path.get(from), path.get(to));
      while (path.size() > tuning.get(SHORT_PATH)
          && to < path.size()
          && (down
              ? isOnTop(path.get(to - 1), path.get(to))
              : isOnTop(path.get(to), path.get(to - 1)))) {
        to++;
      }
      overRun(
          path.subList(from, to),
          path.get(down ? from : to - 1).handle(),
          requireNonNull(path.get(down ? to - 1 : from).base()),
          index);
    }
  }

  private static boolean isOnTop(Write upper, Write lower) {
    return lower.base() != null && lower.handle().equals(upper.base());
  }

  private void overRun(List<Write> run, Expr top, Expr bottom, Expr index) {
    if (isNew(top, bottom, index)) {
      Sort sort = run.get(0).sort();
      List<Expr> cases = new ArrayList<>();
      run.forEach(store -> cases.add(terms.sameIndex(requireNonNull(store.index()), index)));
      if (!cases.contains(exprs.bool(true))) {
        cases.add(
            exprs.apply(Op.EQ, terms.select(sort, top, index), terms.select(sort, bottom, index)));
        terms.state(exprs.apply(Op.OR, cases), top, index);
      }
    }
  }

  private void keepFallback(Write write) {
    Sort sort = write.sort();
    if (sort.index().size() == null && !sort.index().isEndless()) {
      throw new Unsupported(
          write.handle(),
          "a comparison of constant arrays over a declared sort, whose size is open,");
    } else if (write.base() != null && isNew("fallback", write.handle())) {
      terms.state(
          exprs.apply(
              Op.EQ, terms.fallback(sort, write.handle()), terms.fallback(sort, write.base())),
          write.handle());
    }
  }
}
