package org.parikhsmt.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowered;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.optimise.Optimiser;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.GuardedExpansion;
import org.parikhsmt.quantify.Quantified;
import org.parikhsmt.quantify.Question;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.CoreMinimiser;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * The assertions and objectives that a front end has stated, by scope. It lowers them for a solver
 * that it keeps from check to check, and answers in terms of what was written: each model has been
 * checked against that. Not safe for several threads.
 */
public final class ProblemStack {
  private final Exprs exprs;
  private final Lowering lowering;
  private final SortCodes sorts;
  private final Prover prover;
  private final Optimiser optimiser;
  private final Objectives objectives = new Objectives();
  private final List<Problem.Assertion> assertions = new ArrayList<>();
  private final IntList marks = new IntList();
  private final UndoLog log = new UndoLog();

  /** The assertions that the solver did not get as they were written. */
  private final List<Lowered> reduced = new ArrayList<>();

  /** Why some could not be lowered. The solver has true in their places. */
  private final List<String> missing = new ArrayList<>();

  /** The positions of those that keep a quantifier. The solver has true there as well. */
  private final List<Integer> quantified = new ArrayList<>();

  /** Every term given to the stack must come from {@code exprs}. */
  public ProblemStack(Exprs exprs) {
    this.exprs = exprs;
    lowering = new Lowering(exprs);
    sorts = new SortCodes(exprs);
    prover = new Prover(exprs);
    optimiser = new Optimiser(exprs);
  }

  /**
   * Asserts a formula. If it has a name or is tracked, a core may leave it out; the solver itself
   * tries that only if it is tracked.
   *
   * @throws Unsupported if it cannot be lowered; nothing has changed then
   */
  public Problem.Assertion add(Expr formula, @Nullable String name, long line, boolean tracked) {
    Lowered lowered = lowering.assertion(formula);
    boolean plain = !lowered.term().contains(Trait.QUANTIFIER);
    Problem.Assertion assertion = new Problem.Assertion(formula, lowered.term(), name, line);
    enter(assertion, plain ? sorts.formula(lowered.term()) : exprs.bool(true), tracked);
    if (!formula.isCore()) {
      log.add(reduced, lowered);
    }
    if (!plain) {
      log.add(quantified, assertions.size() - 1);
    }
    return assertion;
  }

  /** Asserts a formula whether or not it can be lowered. If not, no check is satisfiable. */
  public void addAnyway(Expr formula, boolean tracked) {
    try {
      add(formula, null, 0, tracked);
    } catch (Unsupported | TooLarge e) {
      log.add(missing, LoweredCheck.reason(e));
      enter(new Problem.Assertion(formula, exprs.bool(true), null, 0), exprs.bool(true), tracked);
    }
  }

  private void enter(Problem.Assertion assertion, Expr core, boolean tracked) {
    assertions.add(assertion);
    try {
      prover.add(core, tracked);
    } catch (OutOfMemoryError e) {
      assertions.remove(assertions.size() - 1);
      throw e;
    }
  }

  /** The objectives, with their terms as written. They are lowered at each check. */
  public Objectives objectives() {
    return objectives;
  }

  /** Lets a front end find out at once whether a check will be able to use a term. */
  public Lowering lowering() {
    return lowering;
  }

  public void push() {
    marks.add(assertions.size());
    log.push();
    lowering.push();
    sorts.push();
    prover.push();
    objectives.push();
  }

  public void pop() {
    prover.pop();
    assertions.subList(marks.pop(), assertions.size()).clear();
    log.pop();
    lowering.pop();
    sorts.pop();
    objectives.pop();
  }

  /** The number of open scopes. */
  public int depth() {
    return marks.size();
  }

  public List<Problem.Assertion> assertions() {
    return Collections.unmodifiableList(assertions);
  }

  public boolean isTracked(int position) {
    return prover.isTracked(position);
  }

  /** The assertions as they were written, and then these formulas. */
  public List<Expr> written(List<Expr> more) {
    List<Expr> formulas = new ArrayList<>(assertions.size() + more.size());
    for (Problem.Assertion assertion : assertions) {
      formulas.add(assertion.written());
    }
    formulas.addAll(more);
    return formulas;
  }

  /** Every term of a check with these assumptions, as it was written. */
  public List<Expr> terms(List<Expr> assumptions) {
    List<Expr> terms = written(assumptions);
    for (Objectives.Entry objective : objectives.entries(exprs)) {
      terms.add(objective.term());
    }
    return terms;
  }

  public Problem snapshot(List<Expr> symbols) {
    return new Problem(exprs, symbols, List.copyOf(assertions), objectives.entries(exprs));
  }

  /** The conclusion of a check that has no answer, and knows nothing of any objective. */
  public Conclusion givenUp(String reason) {
    List<Optimum> optima = new ArrayList<>();
    for (Objectives.Entry entry : objectives.entries(exprs)) {
      optima.add(new Optimum(entry, Range.ALL, false));
    }
    return new Conclusion(new Verdict.Unknown(reason), null, optima, null);
  }

  /**
   * Checks the assertions with the assumptions. Under {@link Priority#PARETO}, each check of the
   * same problem gives another point of the front, and then one is unsatisfiable.
   */
  public Conclusion check(
      List<Expr> assumptions,
      Guidance guidance,
      Settings settings,
      Budget budget,
      Counters counters) {
    try {
      List<Objectives.Entry> entries = objectives.entries(exprs);
      LoweredCheck check = new LoweredCheck(exprs, lowering, assumptions, entries);
      boolean front = guidance.priority() == Priority.PARETO && entries.size() > 1;
      optimiser.stayOn(front ? List.of(written(assumptions), entries) : List.of());
      Workshop shop = new Workshop(exprs, settings, budget, counters);
      Optimiser.Solved solved =
          entries.isEmpty() ? decide(check, shop) : optimise(check, guidance, shop);
      Conclusion conclusion = conclude(solved, check, settings, budget);
      if (conclusion.verdict instanceof Verdict.Unknown) {
        counters.settle("none");
      }
      return conclusion;
    } catch (Unsupported e) {
      return givenUp(LoweredCheck.reason(e), counters);
    } catch (LimitReached e) {
      if (e.limit() == LimitReached.Limit.WORK) {
        throw e;
      }
      return givenUp(e.limit().reason(), counters);
    } catch (TooLarge | Undecided e) {
      return givenUp(String.valueOf(e.getMessage()), counters);
    } catch (OutOfMemoryError e) {
      return givenUp(LimitReached.Limit.MEMORY.reason(), counters);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return givenUp(Verdict.Unknown.internal(e).reason(), counters);
    }
  }

  private Conclusion givenUp(String reason, Counters counters) {
    counters.settle("none");
    return givenUp(reason);
  }

  private boolean hasQuantifiers(LoweredCheck check) {
    return !quantified.isEmpty() || check.hasQuantifiers();
  }

  /** The declared sorts of which a model of the last check must say what all the members are. */
  public Set<Sort> quantifiedSorts(Conclusion last) {
    List<Expr> formulas = new ArrayList<>(requireNonNull(last.check).assumed);
    quantified.forEach(position -> formulas.add(assertions.get(position).formula()));
    formulas.removeIf(formula -> !formula.contains(Trait.QUANTIFIER));
    Set<Sort> bound = new LinkedHashSet<>();
    for (Expr e : Walk.subterms(formulas)) {
      if (e.isQuantifier()) {
        e.boundVariables().stream().map(Expr::sort).filter(Sort::isDeclared).forEach(bound::add);
      }
    }
    return bound;
  }

  private List<Expr> lowered() {
    return assertions.stream().map(Problem.Assertion::formula).toList();
  }

  /**
   * The solver gets only the hints that it can read, and the listener only models that have been
   * checked.
   */
  private Guidance forCore(Guidance given, LoweredCheck check, SortCodes codes, Workshop shop) {
    Consumer<Valuation> listener = given.improved();
    List<Expr> hints = new ArrayList<>(given.hints());
    hints.replaceAll(hint -> hint.contains(Trait.DERIVED) ? hint : codes.formula(hint));
    hints.removeIf(hint -> !hint.isLinear());
    return new Guidance(
        given.priority(),
        hints,
        given.gap(),
        given.progress(),
        listener == null
            ? null
            : model -> {
              Optimiser.Solved found =
                  new Optimiser.Solved(new Verdict.Sat(model), codes.lift(model), List.of());
              Optional.ofNullable(conclude(found, check, shop.settings, shop.budget).best)
                  .ifPresent(listener);
            });
  }

  /** The model in the answer has been lifted. */
  private Optimiser.Solved decide(LoweredCheck check, Workshop shop) {
    boolean plain = !hasQuantifiers(check);
    List<Expr> assumed = new ArrayList<>(check.assumed);
    if (plain) {
      assumed.replaceAll(sorts::formula);
    }
    Verdict verdict =
        plain
            ? prover.check(assumed, shop.settings, shop.budget, shop.counters)
            : Quantified.check(shop, new Question(lowered(), prover::isTracked, assumed));
    Valuation model = verdict instanceof Verdict.Sat sat ? sat.model() : null;
    return new Optimiser.Solved(
        verdict, plain && model != null ? sorts.lift(model) : model, List.of());
  }

  /** The same with objectives. */
  private Optimiser.Solved optimise(LoweredCheck check, Guidance guidance, Workshop shop) {
    List<Expr> formulas = Stream.concat(lowered().stream(), check.assumed.stream()).toList();
    if (hasQuantifiers(check)) {
      formulas = GuardedExpansion.of(formulas, Expansion.Depth.VALUES, exprs, shop.budget);
    }
    OptimiserTerms terms = new OptimiserTerms(shop, sorts, formulas, check.objectives);
    Prover solver = terms.fitsKeptSolver ? prover : new Prover(exprs);
    for (int i = 0; !terms.fitsKeptSolver && i < assertions.size(); i++) {
      solver.add(terms.formula(formulas.get(i)), prover.isTracked(i));
    }
    List<Objectives.Entry> entries = new ArrayList<>();
    List<Expr> domains = new ArrayList<>();
    for (Objectives.Entry entry : check.objectives) {
      entries.add(
          new Objectives.Entry(
              entry.label(), terms.term(entry.term()), entry.maximise(), entry.scale()));
      domains.add(terms.codes.ranges(entry.term()));
    }
    Optimiser.Solved solved =
        optimiser.check(
            solver,
            formulas.stream().skip(assertions.size()).map(terms::formula).toList(),
            entries,
            domains,
            forCore(guidance, check, terms.codes, shop),
            shop.settings,
            shop.budget,
            shop.counters);
    return solved.best() == null
        ? solved
        : new Optimiser.Solved(solved.verdict(), terms.codes.lift(solved.best()), solved.optima());
  }

  private Conclusion conclude(
      Optimiser.Solved solved, LoweredCheck check, Settings settings, Budget budget) {
    Valuation model = solved.best();
    if (solved.verdict() instanceof Verdict.Unsat unsat) {
      return new Conclusion(unsat, null, solved.optima(), check);
    } else if (model == null) {
      return new Conclusion(solved.verdict(), null, solved.optima(), check);
    } else if (check.missing != null || !missing.isEmpty()) {
      return givenUp(check.missing != null ? check.missing : missing.get(0));
    }
    // The solver that is kept has checked the core formulas itself, and that for less work.
    boolean coreHolds =
        !hasQuantifiers(check)
            || Stream.concat(lowered().stream(), check.assumed.stream())
                .filter(Expr::isCore)
                .allMatch(new Evaluator(model)::holds);
    if (!coreHolds || !check.holdsAsWritten(reduced, model, settings, budget)) {
      return givenUp("internal error: the model found does not satisfy the terms as written");
    }
    Verdict verdict =
        solved.verdict() instanceof Verdict.Sat ? new Verdict.Sat(model) : solved.verdict();
    return new Conclusion(verdict, model, solved.optima(), check);
  }

  /**
   * Shrinks a core of the last check until none of its members can be spared.
   *
   * @param optional the positions of the assertions that may be left out
   */
  public Verdict.Unsat minimise(
      Conclusion last,
      Verdict.Unsat core,
      IntPredicate optional,
      Settings settings,
      Budget budget) {
    LoweredCheck check = requireNonNull(last.check);
    List<Expr> formulas = new ArrayList<>(lowered());
    List<Expr> assumptions = new ArrayList<>(check.assumed);
    if (hasQuantifiers(check)) {
      return Quantified.coreMinimiser(exprs, settings, budget)
          .minimise(formulas, optional, assumptions, core);
    }
    formulas.replaceAll(sorts::formula);
    assumptions.replaceAll(sorts::formula);
    return CoreMinimiser.of(exprs, settings, budget)
        .minimise(formulas, optional, assumptions, core);
  }
}
