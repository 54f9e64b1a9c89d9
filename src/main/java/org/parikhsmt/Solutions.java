package org.parikhsmt;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.NoAnswerException.guarded;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterators.AbstractSpliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.SolutionSet;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * All assignments to some variables that satisfy a formula. Immutable, and safe for any thread;
 * each question starts its work afresh.
 *
 * <p>No answer is partial. A question, or a later step of its stream, throws {@link
 * NoAnswerException} when it reaches a limit, or if the formula divides by zero.
 */
public final class Solutions {
  private final BoolTerm formula;
  private final List<Expr> variables;
  private final SolverOptions options;

  private Solutions(BoolTerm formula, List<Expr> variables, SolverOptions options) {
    this.formula = formula;
    this.variables = variables;
    this.options = options;
  }

  /**
   * Names a solution set, without working on it yet. The variables are listed because each one
   * counts, whether or not the formula mentions it.
   *
   * @param formula what a solution satisfies
   * @param variables what a solution assigns: those of the formula, and perhaps more
   * @return the set
   * @throws IllegalArgumentException if the list has a term that is no variable, has a variable
   *     twice, or lacks one of the formula
   */
  public static Solutions of(BoolTerm formula, List<? extends Term> variables) {
    Solutions solutions = over(formula, variables);
    Set<Expr> listed = new HashSet<>(solutions.variables);
    for (Expr variable : Walk.variables(List.of(formula.expr))) {
      if (!listed.contains(variable)) {
        throw new IllegalArgumentException(variable + " is in the formula, but not in the list");
      }
    }
    return solutions;
  }

  /**
   * Names the distinct values that some variables take in the solutions. Each counts, comes and is
   * drawn once, however many values of the formula's other variables go with it. A {@link Model} of
   * this set says nothing about those others, and there are no {@link #generators} if it has any.
   *
   * @param formula what a solution satisfies
   * @param variables what a solution assigns
   * @return the set
   * @throws IllegalArgumentException if the list has a term that is no variable, or a variable
   *     twice
   */
  public static Solutions over(BoolTerm formula, List<? extends Term> variables) {
    List<Expr> listed = variables.stream().map(formula.owner::unwrap).toList();
    Terms.checkVariables(listed);
    return new Solutions(formula, listed, SolverOptions.defaults());
  }

  /**
   * Sets the limits of each question. For a stream, the time runs from the call that made it.
   *
   * @param options the timeout, memory and cancellation; the other options play no part
   * @return the same set with these limits
   */
  public Solutions withOptions(SolverOptions options) {
    return new Solutions(formula, variables, requireNonNull(options));
  }

  /**
   * Lists what a solution assigns.
   *
   * @return the variables, in the order given
   */
  public List<Term> variables() {
    return formula.owner.wrap(variables);
  }

  /**
   * Counts the solutions without listing them.
   *
   * @return the exact number, or that there are infinitely many
   */
  public Count count() {
    return guarded(() -> set(options.stopSignal()).count());
  }

  /**
   * Lists the solutions on demand.
   *
   * @return every solution once; of infinitely many, each comes eventually
   */
  public Stream<Model> stream() {
    return models(SolutionSet::list);
  }

  /**
   * Draws solutions independently and exactly uniformly, so some may repeat.
   *
   * @param size the number of draws
   * @param seed the same seed gives the same draws
   * @return that many solutions; none if there is no solution
   * @throws NoAnswerException if there are infinitely many solutions
   * @throws IllegalArgumentException if the size is negative
   */
  public Stream<Model> sample(long size, long seed) {
    if (size < 0) {
      throw new IllegalArgumentException("a sample cannot have " + size + " solutions");
    }
    return models(set -> set.sample(seed)).limit(size);
  }

  /**
   * Describes the whole set, however large, by finitely many vectors.
   *
   * @return its minimal solutions and periods
   * @throws NoAnswerException unless the formula simplifies to a conjunction of linear constraints
   */
  public Generators generators() {
    var generators = guarded(() -> set(options.stopSignal()).generators());
    return new Generators(generators.minimal(), generators.periods());
  }

  private SolutionSet set(StopSignal stop) {
    Expr lowered = formula.expr;
    if (!lowered.isCore()) {
      synchronized (formula.owner.exprs) {
        lowered = new Lowering(formula.owner.exprs).assumption(lowered).term();
      }
    }
    return new SolutionSet(variables, List.of(lowered), options.budget(stop));
  }

  private Stream<Model> models(Function<SolutionSet, Iterator<List<BigInteger>>> question) {
    StopSignal stop = options.stopSignal();
    Iterator<List<BigInteger>> source = guarded(() -> question.apply(set(stop)));
    return StreamSupport.stream(new Models(source, stop), false);
  }

  private final class Models extends AbstractSpliterator<Model> {
    private final Iterator<List<BigInteger>> source;
    private final StopSignal stop;

    /** A search that was cut short cannot go on, and must not seem to have ended. */
    private @Nullable NoAnswerException failure;

    Models(Iterator<List<BigInteger>> source, StopSignal stop) {
      super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
      this.source = source;
      this.stop = stop;
    }

    @Override
    public boolean tryAdvance(Consumer<? super Model> action) {
      if (failure != null) {
        throw failure;
      }
      stop.watchThisThread();
      List<BigInteger> values;
      try {
        if (!guarded(source::hasNext)) {
          return false;
        }
        values = guarded(source::next);
      } catch (NoAnswerException e) {
        failure = e;
        throw e;
      }
      action.accept(model(values));
      return true;
    }
  }

  private Model model(List<BigInteger> values) {
    return new Model(formula.owner, () -> variables, () -> valuation(values), options);
  }

  private Valuation valuation(List<BigInteger> values) {
    Map<Expr, BigInteger> map = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      map.put(variables.get(i), values.get(i));
    }
    return new Valuation(map);
  }
}
