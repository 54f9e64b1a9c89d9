package org.parikhsmt.count.polytope;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;

/**
 * A conjunction in a canonical form: one range for each linear form, whose coefficients are coprime
 * with the first positive. The range of a lone variable is called its stated bounds.
 */
public final class Facts {
  private final Map<LinearForm, Range> ranges = new LinkedHashMap<>();
  private final Budget budget;
  private boolean contradictory;

  public Facts(Budget budget) {
    this.budget = budget;
  }

  /** No facts, under the same budget. */
  public Facts blank() {
    return new Facts(budget);
  }

  public Facts copy() {
    Facts copy = new Facts(budget);
    copy.ranges.putAll(ranges);
    copy.contradictory = contradictory;
    return copy;
  }

  public void add(LinearForm form, Range range) {
    if (form.size() == 0) {
      contradictory |= !range.contains(Range.point(BigInteger.ZERO));
    } else if (!range.equals(Range.ALL)) {
      BigInteger content = form.content(budget);
      contradictory |=
          ranges
              .merge(form.dividedBy(content), range.dividedBy(content), Range::intersect)
              .isEmpty();
    }
  }

  public void bound(int variable, Range range) {
    add(LinearForm.variable(variable), range);
  }

  /** Replaces the stated bounds of a variable. */
  void restate(int variable, Range range) {
    ranges.remove(LinearForm.variable(variable));
    bound(variable, range);
  }

  /** Whether some form has no value left. */
  public boolean isContradictory() {
    return contradictory;
  }

  public Map<LinearForm, Range> ranges() {
    return Collections.unmodifiableMap(ranges);
  }

  /** What is stated about a canonical form. */
  public Range of(LinearForm form) {
    return ranges.getOrDefault(form, Range.ALL);
  }

  public Range of(int variable) {
    return of(LinearForm.variable(variable));
  }

  /** The number of terms in all forms. */
  public long terms() {
    long terms = 0;
    for (LinearForm form : ranges.keySet()) {
      terms += form.size();
    }
    return terms;
  }

  /** The facts about the other variables, once these have their values. */
  public Facts given(Map<Integer, BigInteger> values) {
    Facts rest = new Facts(budget);
    rest.contradictory = contradictory;
    ranges.forEach(
        (form, range) -> {
          BigInteger known = BigInteger.ZERO;
          for (int i = 0; i < form.size(); i++) {
            BigInteger value = values.get(form.variableAt(i));
            known = value == null ? known : known.add(value.multiply(form.coefficientAt(i)));
          }
          rest.add(form.renamed(v -> values.containsKey(v) ? -1 : v), range.minus(known));
        });
    return rest;
  }

  /** The same conjunction without the sides of rows that follow from the stated bounds. */
  public Facts withoutSlackSides() {
    Facts rest = new Facts(budget);
    rest.contradictory = contradictory;
    ranges.forEach(
        (form, range) -> {
          if (form.size() == 1 || range.isPoint()) {
            rest.add(form, range);
          } else {
            Range span = form.span(this::of);
            boolean lower = !new Range(range.lower(), null).contains(span);
            boolean upper = !new Range(null, range.upper()).contains(span);
            rest.add(form, new Range(lower ? range.lower() : null, upper ? range.upper() : null));
          }
        });
    return rest;
  }

  /** The same facts over the positions of their variables in an ascending list. */
  public Facts numberedBy(List<Integer> variables) {
    IntUnaryOperator position = v -> Collections.binarySearch(variables, v);
    Facts local = new Facts(budget);
    local.contradictory = contradictory;
    ranges.forEach((form, range) -> local.add(form.renamed(position), range));
    return local;
  }

  LinearSystem system(int variables) {
    return new LinearSystem(
        variables,
        ranges.entrySet().stream()
            .map(
                e ->
                    new Constraint(
                        e.getKey(), e.getValue().lower(), e.getValue().upper(), Origin.NONE))
            .toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Facts facts
        && contradictory == facts.contradictory
        && ranges.equals(facts.ranges);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Map.Entry<LinearForm, Range> fact : ranges.entrySet()) {
      // A plain sum would not notice ranges that trade places.
      long mixed =
          (31L * fact.getKey().hashCode() + fact.getValue().hashCode()) * 0x9E3779B97F4A7C15L;
      hash += Long.hashCode(mixed * (mixed >>> 29));
    }
    return hash;
  }
}
