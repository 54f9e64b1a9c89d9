package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DIFFERENCE_LOGIC;
import static org.parikhsmt.tuning.Parameter.SMALL_DOMAIN;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.Shape;
import org.parikhsmt.encode.TheoryAtoms;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.AbsExpansion;
import org.parikhsmt.rewrite.AllDifferents;
import org.parikhsmt.rewrite.Conjuncts;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.rewrite.DivisionRemoval;
import org.parikhsmt.rewrite.FiniteDomains;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.IteRecovery;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.TwoValuedVariables;
import org.parikhsmt.rewrite.VariableElimination;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.rewrite.ite.IteElimination;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.Tuning;

/**
 * The incremental search over a stack of assertions: passes, encoder, clause learning and theories,
 * put together. It catches up with the stack at each check, pops included, so that all of its work
 * is inside a budget.
 */
final class BooleanSearch {
  private final Assertions assertions;
  private final Cdcl cdcl;
  private final Exprs exprs;
  private final Tuning tuning;
  private final long seed;
  private final TheoryAtoms theories;
  private final AllDifferents allDifferents;
  private final IteElimination ites;
  private final Rewriter rewriter;
  private final Encoder encoder;
  private final Combination functions;

  /** For each assertion that has been encoded: the literal to assume if it is tracked, else -1. */
  private final IntList selectors = new IntList();

  /** For each scope that is open here, the work of encoding the scopes around it. */
  private final Deque<Long> outerWork = new ArrayDeque<>();

  /** How many of those scopes are still open in the stack. */
  private int kept;

  private long encodingWork;

  /** The work of the search in this check, and the most that it took to settle an earlier one. */
  private long searchWork;

  private long longestSearch;

  private Query query;
  private boolean intact = true;

  /** Whether the problem has left difference logic; the successor then ends the current check. */
  private boolean outgrown;

  private @Nullable BooleanSearch successor;
  private List<Expr> current = List.of();

  // The assumptions of the current check, and the position that each stands for.
  private final IntList assumed = new IntList();
  private final IntList positions = new IntList();

  /** The literal of each formula that has been assumed. */
  private final Map<Expr, Integer> assumable = new HashMap<>();

  private final UndoLog log;

  /** The passes and the choice of theories follow the given tuning, and all else the budget's. */
  BooleanSearch(Assertions assertions, Exprs exprs, Query query, Tuning given, long seed) {
    this.exprs = exprs;
    this.seed = seed;
    tuning =
        query.strategy() == Strategy.AUTO
            ? given
            : given.with(SMALL_DOMAIN, 0).with(DIFFERENCE_LOGIC, 0);
    this.assertions = assertions;
    this.query = query;
    cdcl = new Cdcl(tuning, seed);
    theories = new TheoryAtoms(cdcl, query, tuning);
    encoder = new Encoder(exprs, cdcl, theories);
    Workbench bench = new Workbench(exprs, tuning);
    log = bench.log;
    functions = new Combination(bench, theories, encoder);
    allDifferents = new AllDifferents(bench);
    ites = new IteElimination(bench);
    rewriter =
        new Rewriter(
            bench,
            List.of(
                new Conjuncts(bench),
                allDifferents,
                new IteRecovery(bench),
                new VariableElimination(bench),
                new FiniteDomains(bench),
                new TwoValuedVariables(bench),
                new DistinctExpansion(bench),
                new AbsExpansion(bench),
                new DivisionRemoval(bench),
                ites));
  }

  /** Notes a pop of the stack. */
  void popped() {
    kept = Math.min(kept, assertions.starts.size());
    selectors.truncate(Math.min(selectors.size(), assertions.formulas.size()));
  }

  /** False once an exception has left it half updated. It must then be dropped. */
  boolean isIntact() {
    return intact || outgrown;
  }

  /** The work that the assertions in force took to encode, and would take again. */
  long encodingWork() {
    return encodingWork;
  }

  long longestSearch() {
    return longestSearch;
  }

  int mostSums() {
    return ites.mostSums();
  }

  Shape shape() {
    return theories.shape();
  }

  boolean missedBounds() {
    return allDifferents.missedBounds();
  }

  /**
   * Starts on a check, and encodes what is new.
   *
   * @return this search, or the one that replaces it if the problem has outgrown difference logic
   */
  BooleanSearch prepare(List<Expr> assumptions, Query next) {
    current = assumptions;
    try {
      if (!outgrown) {
        catchUp(assumptions, next);
        return this;
      }
    } catch (TheoryAtoms.BeyondDifferences e) {
      outgrown = true;
    }
    return new BooleanSearch(assertions, exprs, next, tuning.with(DIFFERENCE_LOGIC, 0), seed)
        .prepare(assumptions, next);
  }

  private void catchUp(List<Expr> assumptions, Query next) {
    intact = false;
    query = next;
    searchWork = 0;
    theories.begin(next);
    cdcl.rewind();
    while (outerWork.size() > kept) {
      encodingWork = outerWork.pop();
      rewriter.pop();
      encoder.pop();
      cdcl.pop();
    }
    for (; kept < assertions.starts.size(); kept++) {
      encodeUpTo(assertions.starts.get(kept));
      outerWork.push(encodingWork);
      cdcl.push();
      encoder.push();
      rewriter.push(query.budget());
    }
    encodeUpTo(assertions.formulas.size());
    assumed.clear();
    positions.clear();
    for (int i = assertions.tracked.nextSetBit(0);
        i >= 0 && i < selectors.size();
        i = assertions.tracked.nextSetBit(i + 1)) {
      assumed.add(selectors.get(i));
      positions.add(i);
    }
    List<Expr> fresh = new ArrayList<>(assumptions);
    fresh.removeIf(assumable::containsKey);
    IntList literals = encode(List.of(), fresh);
    for (int i = 0; i < fresh.size(); i++) {
      log.put(assumable, fresh.get(i), literals.get(i));
    }
    for (int i = 0; i < assumptions.size(); i++) {
      assumed.add(requireNonNull(assumable.get(assumptions.get(i))));
      positions.add(selectors.size() + i);
    }
    intact = true;
  }

  private void encodeUpTo(int end) {
    List<Expr> plain = new ArrayList<>();
    List<Expr> tracked = new ArrayList<>();
    for (int i = selectors.size(); i < end; i++) {
      (assertions.tracked.get(i) ? tracked : plain).add(assertions.formulas.get(i));
    }
    long before = query.budget().spent();
    IntList literals = encode(plain, tracked);
    encodingWork += query.budget().spent() - before;
    for (int i = selectors.size(), next = 0; i < end; i++) {
      selectors.add(assertions.tracked.get(i) ? literals.get(next++) : -1);
    }
  }

  private IntList encode(List<Expr> facts, List<Expr> assumptions) {
    return facts.isEmpty() && assumptions.isEmpty()
        ? new IntList()
        : encode(new Goal(facts, assumptions), query.budget());
  }

  private IntList encode(Goal goal, Budget budget) {
    IntList literals =
        encoder.encode(rewriter.rewrite(functions.abstracted(goal, budget), budget), budget);
    functions.connect(budget);
    return literals;
  }

  /** Searches. If the end of an attempt interrupts it, it can be called again to go on. */
  Settled search() {
    try {
      if (!outgrown) {
        return searchHere();
      }
    } catch (TheoryAtoms.BeyondDifferences e) {
      outgrown = true;
    }
    if (successor == null) {
      successor = prepare(current, query);
    }
    return successor.search();
  }

  private Settled searchHere() {
    long pivots = theories.linear().pivots();
    long before = query.budget().spent();
    intact = false;
    try {
      Settled settled = null;
      while (settled == null) {
        settled = settled(cdcl.search(assumed, query.budget(), query.statistics()));
      }
      longestSearch = Math.max(longestSearch, searchWork + query.budget().spent() - before);
      intact = true;
      return settled;
    } catch (LimitReached e) {
      intact = e.limit() == LimitReached.Limit.WORK;
      throw e;
    } finally {
      searchWork += query.budget().spent() - before;
      query.statistics().add("pivots", theories.linear().pivots() - pivots);
    }
  }

  /** Null if the search has to go on. */
  private @Nullable Settled settled(Cdcl.Status status) {
    Decision last = theories.linear().lastDecision();
    return switch (status) {
      case GAVE_UP -> Settled.unknown(((Decision.Undecided) requireNonNull(last)).reason());
      case SATISFIABLE ->
          modelled(last instanceof Decision.Feasible feasible ? "cdcl+" + feasible.step() : "cdcl");
      case UNSATISFIABLE ->
          new Settled(
              assertions.unsat(failedPositions()),
              last instanceof Decision.Infeasible refuted ? "cdcl+" + refuted.step() : "cdcl");
    };
  }

  private @Nullable Settled modelled(String step) {
    Budget budget = query.budget();
    // The end of a turn must not lose a model, or leave its refinement half encoded.
    return budget.<@Nullable Settled>whole(
        () -> {
          Valuation model = functions.model(rewriter, cdcl, budget);
          if (model != null) {
            return new Settled(new Verdict.Sat(model), step);
          }
          query.statistics().add("function-rounds", 1);
          encode(new Goal(List.of(), List.of()), budget);
          return null;
        });
  }

  private BitSet failedPositions() {
    BitSet failed = new BitSet();
    IntList literals = cdcl.failedAssumptions();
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
