package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.GENERATOR_TURN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.hilbert.Hilbert;
import org.parikhsmt.count.polytope.NaturalForm;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Finds minimal solutions and periods in the columns of a natural form, by two methods that take
 * turns. Completion finds both at once, but its time grows with the value of b. Finding the periods
 * alone and then listing the minimal solutions grows with the digits of b, but suffers from many
 * periods.
 */
final class GeneratorSearch {
  record Found(List<BigInteger[]> minimal, List<BigInteger[]> periods) {}

  private final NaturalForm form;
  private final Budget budget;
  private final Consumer<Supplier<String>> progress;

  /** The completion for both; null once it has run out of memory. */
  private @Nullable Hilbert both;

  GeneratorSearch(NaturalForm form, Budget budget, Consumer<Supplier<String>> progress) {
    this.form = form;
    this.budget = budget;
    this.progress = progress;
    both = new Hilbert(form.equations(), true, budget);
  }

  Found run() {
    boolean homogeneous = form.equations().rightSide().stream().allMatch(b -> b.signum() == 0);
    Found found =
        complete(
            homogeneous && form.equations().upperBounds().isEmpty()
                ? Long.MAX_VALUE
                : budget.tuned(GENERATOR_TURN));
    if (found != null) {
      return found;
    }
    Hilbert cone = new Hilbert(form.equations(), false, budget);
    for (long work = budget.tuned(GENERATOR_TURN);
        found == null;
        work = Math.min(2 * work, Long.MAX_VALUE / 8)) {
      if (cone.advance(work / 2, progress)) {
        List<BigInteger[]> periods = cone.basis();
        Supplier<@Nullable List<BigInteger[]>> listing = () -> byListing(periods);
        long allowance = periods.isEmpty() || both == null ? Long.MAX_VALUE : work;
        Optional<List<BigInteger[]>> minimal =
            budget.<List<BigInteger[]>>attempt(allowance, listing);
        if (minimal.isPresent()) {
          return new Found(minimal.get(), periods);
        }
      }
      found = complete(2 * work);
    }
    return found;
  }

  private @Nullable Found complete(long work) {
    try {
      return both != null && both.advance(work, progress)
          ? new Found(both.minimal(), both.basis())
          : null;
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.MEMORY || work == Long.MAX_VALUE) {
        throw e;
      }
      both = null;
      return null;
    }
  }

  /** Lists the solutions that are below each period in some column, which are finitely many. */
  private List<BigInteger[]> byListing(List<BigInteger[]> periods) {
    int columns = form.equations().columns();
    Vocabulary vocabulary = new Vocabulary();
    List<Integer> variables =
        IntStream.range(0, columns).mapToObj(c -> vocabulary.newVariable()).toList();
    Set<Expr> clauses = new LinkedHashSet<>();
    for (BigInteger[] period : periods) {
      budget.spend(300L * columns);
      List<Expr> below = new ArrayList<>();
      for (int c = 0; c < columns; c++) {
        below.add(vocabulary.within(LinearForm.variable(c), Range.atMost(period[c].subtract(ONE))));
      }
      clauses.add(vocabulary.exprs.apply(Op.OR, below));
    }
    Decomposition inner = new Decomposition(vocabulary, budget, progress);
    Iterator<CartesianProduct> products =
        Shells.of(new Case(variables, form.facts(budget), clauses), columns, inner);
    List<BigInteger[]> minimal = new ArrayList<>();
    new Lister(products, columns, inner, Lister.MAX_STATES)
        .forEachRemaining(
            solution -> {
              minimal.add(solution.toArray(new BigInteger[0]));
              budget.require(minimal.size() * (100 + 80L * columns));
              progress.accept(() -> minimal.size() + " minimal solutions");
            });
    return minimal;
  }
}
