package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.parikhsmt.Count;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * The assignments to some constants that satisfy some assertions, with some values for any other
 * variables of those.
 *
 * <p>A solution is an immutable list with one value for each constant, in the order given, and 1 or
 * 0 for true or false. The terms are only read, and nothing is added to their table.
 *
 * <p>Every method, and every step of an iterator, spends from the one budget and throws {@link
 * LimitReached} when it runs out; no answer is ever partial. They throw {@link Unanswerable} for a
 * formula that has a product without bounds, divides by zero or has an uninterpreted symbol. Not
 * safe for several threads.
 */
public final class SolutionSet {
  private final List<Expr> constants;
  private final List<Expr> assertions;

  /** Whether one assignment may stand for several solutions of the assertions. */
  private final boolean projected;

  /** Whether there is a quantifier, or a real, which is hidden as if one bound it. */
  private final boolean quantified;

  private final Budget budget;
  private final Consumer<Supplier<String>> progress;

  /** Without reports of progress. */
  public SolutionSet(List<Expr> constants, List<Expr> assertions, Budget budget) {
    this(constants, assertions, budget, text -> {});
  }

  /**
   * Does no work yet.
   *
   * @param progress is often offered a line of text, which it need not ask for
   */
  public SolutionSet(
      List<Expr> constants,
      List<Expr> assertions,
      Budget budget,
      Consumer<Supplier<String>> progress) {
    String open = Walk.uninterpreted(assertions);
    if (open != null) {
      throw new Unanswerable(
          "the formula uses "
              + open
              + ", and a solution gives values to integers and Booleans only");
    }
    List<Expr> all = Stream.concat(constants.stream(), assertions.stream()).toList();
    all =
        all.stream().anyMatch(e -> e.contains(Trait.ENUMERATION) || e.contains(Trait.WORD))
            ? coded(constants, assertions, budget)
            : all;
    all = Expansion.anyProduct(all) ? expanded(all, constants.size(), budget) : all;
    this.constants = all.subList(0, constants.size());
    this.assertions = all.subList(constants.size(), all.size());
    this.budget = budget;
    this.progress = progress;
    quantified =
        assertions.stream()
            .anyMatch(
                formula -> formula.contains(Trait.QUANTIFIER) || formula.contains(Trait.REAL));
    projected =
        quantified || !new HashSet<>(this.constants).containsAll(Walk.variables(this.assertions));
  }

  /**
   * The constants and then the assertions, with integers for enumerations and bit-vectors, in a
   * table of their own.
   */
  private static List<Expr> coded(List<Expr> constants, List<Expr> assertions, Budget budget) {
    Exprs exprs = new Exprs();
    Map<Expr, Expr> copies = new HashMap<>();
    SortCodes codes = new SortCodes(exprs, budget);
    List<Expr> all = new ArrayList<>();
    constants.forEach(constant -> all.add(codes.term(exprs.copy(constant, copies))));
    constants.forEach(constant -> all.add(codes.ranges(exprs.copy(constant, copies))));
    assertions.forEach(formula -> all.add(codes.formula(exprs.copy(formula, copies))));
    return all;
  }

  /** The same, with the factors of products split into their cases. */
  private static List<Expr> expanded(List<Expr> all, int constants, Budget budget) {
    Exprs exprs = new Exprs();
    Map<Expr, Expr> copies = new HashMap<>();
    List<Expr> own = all.stream().map(e -> exprs.copy(e, copies)).toList();
    List<Expr> linear = Expansion.linear(own.subList(constants, own.size()), exprs, budget);
    if (linear == null) {
      throw new Unanswerable(
          "the formula has a product or a quotient of unknowns that have no bounds, or are quantified");
    }
    return Stream.concat(own.stream().limit(constants), linear.stream()).toList();
  }

  private SolutionSet(Projection.Eliminated problem, SolutionSet source) {
    constants = problem.constants();
    assertions = problem.formulas();
    budget = source.budget;
    progress = source.progress;
    projected = false;
    quantified = false;
  }

  /** The exact number of solutions. */
  public Count count() {
    if (quantified) {
      return new QuantifiedSet(constants, assertions, budget).count();
    } else if (projected) {
      return projection()
          .answer(
              problem -> new SolutionSet(problem, this).count(),
              values -> new Count.Finite(BigInteger.valueOf(values.size())));
    }
    Decomposition decomposition = decomposition();
    return decomposition
        .factor(translate(decomposition))
        .map(root -> Counter.count(root, decomposition))
        .orElse(new Count.Finite(BigInteger.ZERO));
  }

  /** Every solution once, found on demand. Of infinitely many, each comes eventually. */
  public Iterator<List<BigInteger>> list() {
    return list(Lister.MAX_STATES);
  }

  Iterator<List<BigInteger>> list(long maxStates) {
    if (quantified) {
      return new QuantifiedSet(constants, assertions, budget).list();
    } else if (projected) {
      return projection().list(problem -> new SolutionSet(problem, this).list(maxStates));
    }
    Decomposition decomposition = decomposition();
    Iterator<CartesianProduct> products =
        Shells.of(translate(decomposition), constants.size(), decomposition);
    return new Lister(products, constants.size(), decomposition, maxStates);
  }

  /**
   * Independent, exactly uniform draws without end; none if there is no solution. The same seed
   * gives the same draws.
   *
   * @throws Unanswerable if there are infinitely many solutions
   */
  public Iterator<List<BigInteger>> sample(long seed) {
    return draw(count -> Sampler.uniform(count, seed));
  }

  /** The solutions with the numbers from a source, which is told their count. */
  Iterator<List<BigInteger>> draw(Function<BigInteger, Supplier<BigInteger>> ranks) {
    if (quantified) {
      return new QuantifiedSet(constants, assertions, budget).draw(ranks);
    } else if (projected) {
      return projection()
          .answer(
              problem -> new SolutionSet(problem, this).draw(ranks),
              values -> drawn(values, ranks));
    }
    Decomposition decomposition = decomposition();
    CartesianProduct root = decomposition.factor(translate(decomposition)).orElse(null);
    if (root == null) {
      return Collections.emptyIterator();
    }
    if (!(Counter.count(root, decomposition) instanceof Count.Finite count)) {
      throw Unanswerable.infiniteSample();
    }
    return count.value().signum() == 0
        ? Collections.emptyIterator()
        : new Sampler(root, constants.size(), decomposition, ranks.apply(count.value()));
  }

  private static Iterator<List<BigInteger>> drawn(
      List<List<BigInteger>> values, Function<BigInteger, Supplier<BigInteger>> ranks) {
    return values.isEmpty()
        ? Collections.emptyIterator()
        : Stream.generate(ranks.apply(BigInteger.valueOf(values.size())))
            .map(rank -> values.get(rank.intValue()))
            .iterator();
  }

  /**
   * The set as minimal solutions plus periods.
   *
   * @throws Unanswerable unless the assertions simplify to a conjunction of linear constraints
   */
  public LinearSet generators() {
    if (projected) {
      throw new Unanswerable(
          "generators describe all the variables of a formula, so none can be hidden or quantified");
    }
    Decomposition decomposition = decomposition();
    return Description.of(translate(decomposition), constants.size(), decomposition);
  }

  private Projection projection() {
    budget.poll();
    return new Projection(constants, assertions, budget);
  }

  private Decomposition decomposition() {
    budget.poll();
    return new Decomposition(new Vocabulary(), budget, progress);
  }

  private Case translate(Decomposition decomposition) {
    return Translation.of(constants, assertions, decomposition.vocabulary, budget);
  }
}
