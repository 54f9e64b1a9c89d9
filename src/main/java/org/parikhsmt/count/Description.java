package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.parikhsmt.count.polytope.NaturalForm;
import org.parikhsmt.limit.Budget;

/** Finds the {@link LinearSet} of a conjunction, by way of its {@link NaturalForm}. */
final class Description {
  private Description() {}

  static LinearSet of(Case whole, int constants, Decomposition decomposition) {
    Budget budget = decomposition.budget;
    Simplifier.Result simple =
        Simplifier.simplify(whole, decomposition.vocabulary, budget).orElse(null);
    if (simple == null) {
      return new LinearSet(List.of(), List.of());
    }
    Case rest = simple.rest();
    if (!rest.open().isEmpty()) {
      throw new Unanswerable(
          "generators need a conjunction of linear constraints, and this formula leaves a choice"
              + " between cases");
    }
    NaturalForm form =
        NaturalForm.of(rest.facts().numberedBy(rest.variables()), rest.variables().size(), budget);
    GeneratorSearch.Found found = new GeneratorSearch(form, budget, decomposition.progress).run();
    if (found.minimal().isEmpty()) {
      return new LinearSet(List.of(), List.of());
    }
    List<BigInteger[]> periods = new ArrayList<>();
    found.periods().forEach(period -> periods.add(form.direction(period)));
    for (BigInteger[] line : form.lines()) {
      periods.add(line);
      periods.add(Arrays.stream(line).map(BigInteger::negate).toArray(BigInteger[]::new));
    }
    BigInteger[] still = new BigInteger[constants];
    Arrays.fill(still, BigInteger.ZERO);
    BigInteger[] fixed = still.clone();
    new CartesianProduct(simple.fixed(), List.of()).write(fixed);
    List<BigInteger[]> minimal = found.minimal().stream().map(form::point).toList();
    Factor part = new Factor(rest);
    return new LinearSet(
        sorted(minimal, part, fixed, budget), sorted(periods, part, still, budget));
  }

  /** Fills the vectors into a blank over all constants. */
  private static List<List<BigInteger>> sorted(
      List<BigInteger[]> vectors, Factor part, BigInteger[] blank, Budget budget) {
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
}
