package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.encode.Shape;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.Query;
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
import org.parikhsmt.rewrite.Pass;
import org.parikhsmt.rewrite.RealRemoval;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.TwoValuedVariables;
import org.parikhsmt.rewrite.VariableElimination;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.rewrite.ite.IteElimination;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.SearchStyle.Technique;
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
  private final SearchStyle style;
  private final long seed;
  private final Theories theories;
  private final AllDifferents allDifferents;
  private final IteElimination ites;
  private final Preparation preparation;
  private final Rewriter rewriter;
  private final Encoder encoder;
  private final List<Refiner> refiners;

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

  /** The search that ends the current check, if a refinement has outgrown difference logic. */
  private @Nullable BooleanSearch successor;

  private List<Expr> current = List.of();

  // The assumptions of the current check, and the position that each stands for.
  private final IntList assumed = new IntList();
  private final IntList positions = new IntList();

  /** The literal of each formula that has been assumed. */
  private final Map<Expr, Integer> assumable = new HashMap<>();

  private final UndoLog log;

  BooleanSearch(Assertions assertions, Exprs exprs, Query query, SearchStyle wanted, long seed) {
    this.exprs = exprs;
    this.seed = seed;
    this.assertions = assertions;
    this.query = query;
    style =
        query.engine() == Engine.AUTO
                || wanted.uses(Technique.REALS)
                || wanted.uses(Technique.ARRAYS)
                || wanted.uses(Technique.GATES)
                || wanted.uses(Technique.PRODUCTS)
            ? wanted
            : SearchStyle.AUTOMATON_ONLY;
    Tuning tuning = query.budget().tuning();
    cdcl = new Cdcl(tuning, style.uses(SearchStyle.Technique.TARGET_PHASES), seed);
    theories = new Theories(cdcl, query, style);
    encoder = new Encoder(exprs, cdcl, theories.atoms);
    Workbench bench = new Workbench(exprs, tuning, style);
    log = bench.log;
    allDifferents = new AllDifferents(bench);
    ites = new IteElimination(bench);
    preparation = new Preparation(bench);
    List<Pass> passes =
        new ArrayList<>(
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
    if (style.uses(Technique.REALS)) {
      RealRemoval reals = new RealRemoval(bench);
      passes.addAll(0, List.of(new Conjuncts(bench), new VariableElimination(bench), reals));
      passes.add(reals.restoration());
    }
    rewriter = new Rewriter(bench, passes);
    refiners = theories.refiners(bench, rewriter, encoder);
  }

  /** Notes a pop of the stack. */
  void popped() {
    kept = Math.min(kept, assertions.starts.size());
    selectors.truncate(Math.min(selectors.size(), assertions.formulas.size()));
  }

  /** False once an exception has left it half updated. It must then be dropped. */
  boolean isIntact() {
    return intact || theories.atoms.isOutgrown();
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
    return theories.atoms.shape();
  }

  boolean missedBounds() {
    return allDifferents.missedBounds();
  }

  /**
   * Starts on a check, and encodes what is new.
   *
   * @return this search, or the one that replaces it if the problem has outgrown difference logic,
   *     or has its first reals, arrays, bit-vectors or products
   */
  BooleanSearch prepare(List<Expr> assumptions, Query next) {
    SearchStyle needed = null;
    if (!style.uses(Technique.REALS) && assertions.hasReals(assumptions)) {
      needed = style.forReals();
    } else if (!style.uses(Technique.ARRAYS) && assertions.hasArrays(assumptions)) {
      needed = style.forArrays();
    } else if (!style.uses(Technique.GATES) && assertions.hasWords(assumptions)) {
      needed = style.forWords();
    } else if (!style.uses(Technique.PRODUCTS) && assertions.hasProducts(assumptions)) {
      needed = style.forProducts();
    }
    if (needed != null) {
      return new BooleanSearch(assertions, exprs, next, needed, seed).prepare(assumptions, next);
    }
    current = assumptions;
    return !theories.atoms.isOutgrown() && catchUp(assumptions, next)
        ? this
        : new BooleanSearch(assertions, exprs, next, style.beyondDifferences(), seed)
            .prepare(assumptions, next);
  }

  /** False if the new atoms have outgrown a theory. */
  private boolean catchUp(List<Expr> assumptions, Query next) {
    intact = false;
    query = next;
    searchWork = 0;
    theories.atoms.begin(next);
    for (Refiner refiner : refiners) {
      refiner.begin(next.budget());
    }
    cdcl.rewind();
    while (outerWork.size() > kept) {
      encodingWork = outerWork.pop();
      preparation.pop();
      rewriter.pop();
      encoder.pop();
      cdcl.pop();
    }
    for (; kept < assertions.starts.size(); kept++) {
      if (!encodeUpTo(assertions.starts.get(kept))) {
        return false;
      }
      outerWork.push(encodingWork);
      cdcl.push();
      encoder.push();
      rewriter.push(query.budget());
      preparation.push(query.budget());
    }
    if (!encodeUpTo(assertions.formulas.size())) {
      return false;
    }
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
    if (literals == null) {
      return false;
    }
    for (int i = 0; i < fresh.size(); i++) {
      log.put(assumable, fresh.get(i), literals.get(i));
    }
    for (int i = 0; i < assumptions.size(); i++) {
      assumed.add(requireNonNull(assumable.get(assumptions.get(i))));
      positions.add(selectors.size() + i);
    }
    intact = true;
    return true;
  }

  private boolean encodeUpTo(int end) {
    List<Expr> plain = new ArrayList<>();
    List<Expr> tracked = new ArrayList<>();
    for (int i = selectors.size(); i < end; i++) {
      (assertions.tracked.get(i) ? tracked : plain).add(assertions.formulas.get(i));
    }
    long before = query.budget().spent();
    IntList literals = encode(plain, tracked);
    if (literals == null) {
      return false;
    }
    encodingWork += query.budget().spent() - before;
    for (int i = selectors.size(), next = 0; i < end; i++) {
      selectors.add(assertions.tracked.get(i) ? literals.get(next++) : -1);
    }
    return true;
  }

  private @Nullable IntList encode(List<Expr> facts, List<Expr> assumptions) {
    return facts.isEmpty() && assumptions.isEmpty()
        ? new IntList()
        : encode(new Goal(facts, assumptions), query.budget());
  }

  /** The literal of each of the goal's assumptions; null if its atoms have outgrown a theory. */
  private @Nullable IntList encode(Goal given, Budget budget) {
    Goal goal = preparation.apply(given, budget);
    for (int i = refiners.size() - 1; i >= 0; i--) {
      goal = refiners.get(i).abstracted(goal, budget);
    }
    IntList literals = encoder.encode(rewriter.rewrite(goal, budget), budget);
    for (int i = 0; literals != null && i < refiners.size(); i++) {
      refiners.get(i).encoded(budget);
    }
    return literals;
  }

  /** Searches. If the end of an attempt interrupts it, it can be called again to go on. */
  CreditedVerdict search() {
    CreditedVerdict settled = theories.atoms.isOutgrown() ? null : searchHere();
    if (settled != null) {
      return settled;
    }
    if (successor == null) {
      successor = query.budget().whole(() -> prepare(current, query));
    }
    return successor.search();
  }

  /** Null if a refinement has outgrown a theory. */
  private @Nullable CreditedVerdict searchHere() {
    long pivots = theories.linear.pivots();
    long before = query.budget().spent();
    intact = false;
    try {
      CreditedVerdict settled = null;
      while (settled == null && !theories.atoms.isOutgrown()) {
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
      query.statistics().add("pivots", theories.linear.pivots() - pivots);
    }
  }

  /** Null if the search has to go on. */
  private @Nullable CreditedVerdict settled(Cdcl.Status status) {
    Feasibility last = theories.linear.lastDecision();
    return switch (status) {
      case GAVE_UP ->
          CreditedVerdict.unknown(((Feasibility.Undecided) requireNonNull(last)).reason());
      case SATISFIABLE ->
          modelled(
              last instanceof Feasibility.Feasible feasible ? "cdcl+" + feasible.step() : "cdcl");
      case UNSATISFIABLE ->
          new CreditedVerdict(
              assertions.unsat(failedPositions()),
              last instanceof Feasibility.Infeasible refuted ? "cdcl+" + refuted.step() : "cdcl");
    };
  }

  private @Nullable CreditedVerdict modelled(String step) {
    Budget budget = query.budget();
    // The end of a turn must not lose a model, or leave its refinement half encoded.
    return budget.<@Nullable CreditedVerdict>whole(
        () -> {
          Valuation model = rewriter.model(encoder.values(), budget);
          for (int i = 0; model != null && i < refiners.size(); i++) {
            model = refiners.get(i).review(model, budget);
          }
          if (model != null) {
            return new CreditedVerdict(new Verdict.Sat(preparation.extend(model, budget)), step);
          }
          query.statistics().add("refinements", 1);
          cdcl.rewind();
          encode(new Goal(List.of(), List.of()), budget);
          for (Refiner refiner : refiners) {
            String failure = refiner.failure();
            if (failure != null) {
              return CreditedVerdict.unknown(failure);
            }
          }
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
