package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.theory.linear.LinearTheory;

/**
 * The incremental search over a stack of assertions. It catches up with the stack at each check.
 */
final class BooleanSearch {
  private final Assertions assertions;
  private final LinearTheory theory;
  private final Encoder encoder;

  /** For each assertion that has been encoded: the literal to assume if it is tracked, else -1. */
  private final IntList selectors = new IntList();

  private int depth;

  // The assumptions of the current check, and the position that each stands for.
  private final IntList assumed = new IntList();
  private final IntList positions = new IntList();

  BooleanSearch(Assertions assertions, Exprs exprs, Query query, long seed) {
    this.assertions = assertions;
    theory = new LinearTheory(query, seed);
    encoder = new Encoder(exprs, theory);
  }

  /** Follows a pop of the stack. */
  void popped() {
    if (depth > assertions.starts.size()) {
      encoder.pop();
      depth--;
      selectors.truncate(Math.min(selectors.size(), assertions.formulas.size()));
    }
  }

  /** Encodes what is new. If a limit interrupts this, the search must not be used again. */
  void prepare(List<Expr> assumptions, Query query) {
    theory.begin(query);
    for (; depth < assertions.starts.size(); depth++) {
      encodeUpTo(assertions.starts.get(depth), query.budget());
      encoder.push();
    }
    encodeUpTo(assertions.formulas.size(), query.budget());
    assumed.clear();
    positions.clear();
    for (int i = assertions.tracked.nextSetBit(0);
        i >= 0 && i < selectors.size();
        i = assertions.tracked.nextSetBit(i + 1)) {
      assumed.add(selectors.get(i));
      positions.add(i);
    }
    assumed.addAll(encoder.assumptions(assumptions, query.budget()));
    for (int i = 0; i < assumptions.size(); i++) {
      positions.add(selectors.size() + i);
    }
  }

  private void encodeUpTo(int end, Budget budget) {
    if (end == selectors.size()) {
      return;
    }
    List<Expr> plain = new ArrayList<>();
    List<Expr> tracked = new ArrayList<>();
    for (int i = selectors.size(); i < end; i++) {
      (assertions.tracked.get(i) ? tracked : plain).add(assertions.formulas.get(i));
    }
    encoder.require(plain, budget);
    IntList literals = encoder.assumptions(tracked, budget);
    for (int i = selectors.size(), next = 0; i < end; i++) {
      selectors.add(assertions.tracked.get(i) ? literals.get(next++) : -1);
    }
  }

  /** Searches on for that much work; null if it was not enough. */
  @Nullable Verdict advance(long work, Query query) {
    Cdcl.Status status = query.budget().attempt(work, () -> theory.search(assumed)).orElse(null);
    if (status == null) {
      return null;
    }
    Decision last = theory.lastDecision();
    return switch (status) {
      case GAVE_UP -> new Verdict.Unknown(((Decision.Undecided) requireNonNull(last)).reason());
      case SATISFIABLE -> {
        query
            .statistics()
            .settle(
                last instanceof Decision.Feasible feasible ? "cdcl+" + feasible.step() : "cdcl");
        yield new Verdict.Sat(encoder.model());
      }
      case UNSATISFIABLE -> {
        query
            .statistics()
            .settle(
                last instanceof Decision.Infeasible refuted ? "cdcl+" + refuted.step() : "cdcl");
        yield assertions.unsat(failedPositions());
      }
    };
  }

  private BitSet failedPositions() {
    BitSet failed = new BitSet();
    IntList literals = theory.cdcl().failedAssumptions();
    for (int i = 0; i < literals.size(); i++) {
      failed.set(literals.get(i));
    }
    BitSet used = new BitSet();
    for (int i = 0; i < assumed.size(); i++) {
      if (failed.get(assumed.get(i))) {
        failed.clear(assumed.get(i));
        used.set(positions.get(i));
      }
    }
    return used;
  }
}
