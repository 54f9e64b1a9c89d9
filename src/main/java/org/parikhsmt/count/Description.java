package org.parikhsmt.count;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.parikhsmt.count.hilbert.Hilbert;
import org.parikhsmt.count.polytope.NaturalForm;
import org.parikhsmt.count.polytope.Range;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** Finds the {@link Generators} of a conjunction, in the columns of its {@link NaturalForm}. */
final class Description {
  private static final long FIRST_ALLOWANCE = 200_000_000;

  private final NaturalForm form;
  private final Decomposition outer;
  private final Budget budget;

  private Description(NaturalForm form, Decomposition outer) {
    this.form = form;
    this.outer = outer;
    budget = outer.budget;
  }

  static Generators of(Case whole, int constants, Decomposition decomposition) {
    Budget budget = decomposition.budget;
    Simplifier.Result simple =
        Simplifier.simplify(whole, decomposition.vocabulary, budget).orElse(null);
    if (simple == null) {
      return new Generators(List.of(), List.of());
    }
    Case rest = simple.rest();
    if (!rest.open().isEmpty()) {
      throw new Refusal(
          "generators need a conjunction of linear constraints, and this formula leaves a choice"
              + " between cases");
    }
    NaturalForm form =
        NaturalForm.of(rest.facts().numberedBy(rest.variables()), rest.variables().size(), budget);
    List<BigInteger[]> basis = Hilbert.basis(form.equations(), budget, decomposition.progress);
    List<BigInteger[]> minimal = new Description(form, decomposition).minimal(basis);
    if (minimal.isEmpty()) {
      return new Generators(List.of(), List.of());
    }
    List<BigInteger[]> periods = new ArrayList<>();
    basis.forEach(period -> periods.add(form.direction(period)));
    for (BigInteger[] line : form.lines()) {
      periods.add(line);
      periods.add(Arrays.stream(line).map(BigInteger::negate).toArray(BigInteger[]::new));
    }
    BigInteger[] still = new BigInteger[constants];
    Arrays.fill(still, BigInteger.ZERO);
    BigInteger[] fixed = still.clone();
    new Product(simple.fixed(), List.of()).write(fixed);
    minimal.replaceAll(form::point);
    Part part = new Part(rest);
    return new Generators(
        sorted(minimal, part, fixed, budget), sorted(periods, part, still, budget));
  }

  /** Fills the vectors into a blank over all constants. */
  private static List<List<BigInteger>> sorted(
      List<BigInteger[]> vectors, Part part, BigInteger[] blank, Budget budget) {
    Comparator<BigInteger[]> order =
        (a, b) -> {
          budget.spend(20);
          return Arrays.compare(a, b);
        };
    return vectors.stream()
        .map(
            vector -> {
              BigInteger[] full = blank.clone();
              part.write(vector, full);
              return full;
            })
        .sorted(order)
        .map(List::of)
        .toList();
  }

  /**
   * Completion is quick when b is small, but its time grows with the value of b. Listing grows with
   * the digits of b, but suffers from many periods. So they take turns.
   */
  private List<BigInteger[]> minimal(List<BigInteger[]> periods) {
    if (periods.isEmpty()) {
      return byListing(periods);
    }
    for (long work = FIRST_ALLOWANCE; ; work = Math.min(4 * work, Long.MAX_VALUE / 8)) {
      Optional<List<BigInteger[]>> found =
          budget.attempt(work, () -> Hilbert.minimal(form.equations(), budget, outer.progress));
      if (found.isEmpty()) {
        found = budget.attempt(work / 2, () -> byListing(periods));
      }
      if (found.isPresent()) {
        return found.get();
      }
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
    Decomposition inner = new Decomposition(vocabulary, budget, outer.progress);
    Iterator<Product> products =
        Shells.of(new Case(variables, form.facts(), clauses), columns, inner);
    List<BigInteger[]> minimal = new ArrayList<>();
    new Lister(products, columns, inner, Lister.MAX_STATES)
        .forEachRemaining(
            solution -> {
              minimal.add(solution.toArray(new BigInteger[0]));
              budget.require(minimal.size() * (100 + 80L * columns));
              outer.progress.accept(() -> minimal.size() + " minimal solutions");
            });
    return minimal;
  }
}
