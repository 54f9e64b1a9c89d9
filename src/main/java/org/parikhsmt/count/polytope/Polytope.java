package org.parikhsmt.count.polytope;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.COUNT_PROBING;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.digits.Paths;
import org.parikhsmt.count.digits.Reading;
import org.parikhsmt.count.digits.Trials;
import org.parikhsmt.count.digits.Unranking;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;

/** The integer points of a bounded conjunction, by whichever reading of its digits is cheapest. */
final class Polytope implements Points {
  private record Plan(Encoding encoding, Reading reading) {}

  private final Facts facts;
  private final int variables;
  private final Budget budget;
  private final Consumer<Supplier<String>> progress;

  /** The range of each variable, unless the count is zero. */
  private final List<Range> box;

  private @Nullable BigInteger count;
  private @Nullable Plan winner;

  Polytope(
      Facts facts, int variables, Box bounds, Budget budget, Consumer<Supplier<String>> progress) {
    this.facts = facts;
    this.variables = variables;
    this.budget = budget;
    this.progress = progress;
    box = IntStream.range(0, variables).mapToObj(bounds::of).toList();
    count = bounds.isEmpty() ? BigInteger.ZERO : null;
  }

  @Override
  public BigInteger count() {
    race(Long.MAX_VALUE);
    return requireNonNull(count);
  }

  @Override
  public List<BigInteger[]> at(List<BigInteger> ranks) {
    race(Long.MAX_VALUE);
    Plan plan = requireNonNull(winner);
    return Unranking.solutions(plan.reading(), ranks, budget, progress).stream()
        .map(plan.encoding()::point)
        .toList();
  }

  @Override
  public Optional<Listing> listing(long maxStates) {
    race(maxStates);
    if (winner == null) {
      return Optional.ofNullable(count).map(zero -> new Listing(Collections::emptyIterator, 0));
    }
    Encoding encoding = winner.encoding();
    Paths paths = new Paths(winner.reading(), budget);
    return Optional.of(new Listing(() -> points(encoding, paths.iterator()), paths.bytes()));
  }

  private static Iterator<BigInteger[]> points(Encoding encoding, Iterator<BigInteger[]> paths) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return paths.hasNext();
      }

      @Override
      public BigInteger[] next() {
        return encoding.point(paths.next());
      }
    };
  }

  private void race(long maxStates) {
    if (count != null) {
      return;
    }
    Encoding boxed = Encoding.of(boxed(), variables, budget).orElse(null);
    if (boxed == null) {
      count = BigInteger.ZERO;
      return;
    }
    List<List<Integer>> order = ColumnOrder.of(boxed, ColumnOrder.Rule.FEWEST_OPEN, budget);
    Reading first = boxed.reading(Interleaving.BY_LEVEL.digits(boxed, order, budget));
    List<Plan> plans = new ArrayList<>(List.of(new Plan(boxed, first)));
    Supplier<List<Reading>> rivals =
        () -> {
          addPlans(boxed, plans);
          loosened().ifPresent(encoding -> addPlans(encoding, plans));
          return plans.stream().skip(1).map(Plan::reading).toList();
        };
    Trials.Finish finish = Trials.run(first, rivals, maxStates, budget, progress).orElse(null);
    if (finish != null) {
      count = finish.count();
      winner = plans.get(finish.reading());
    }
  }

  private void addPlans(Encoding encoding, List<Plan> plans) {
    for (ColumnOrder.Rule rule : ColumnOrder.Rule.values()) {
      List<List<Integer>> order = ColumnOrder.of(encoding, rule, budget);
      for (Interleaving schedule : Interleaving.values()) {
        Plan plan = new Plan(encoding, encoding.reading(schedule.digits(encoding, order, budget)));
        if (!plans.contains(plan)) {
          plans.add(plan);
        }
      }
    }
  }

  /**
   * The facts with a lower bound on each free variable, which keeps the rows as they were given.
   */
  private Facts boxed() {
    Facts boxed = facts.copy();
    for (int v = 0; v < variables; v++) {
      if (facts.of(v).equals(Range.ALL)) {
        boxed.bound(v, Range.atLeast(box.get(v).least()));
      }
    }
    return boxed;
  }

  /**
   * The encoding that solves rows for the variables that need no bounds of their own, if there are
   * any. It turns the chain {@code 0 <= x1 <= ... <= xn <= b} into a single row.
   */
  private Optional<Encoding> loosened() {
    Facts loose = facts.copy();
    boolean anyFree = false;
    long stop = budget.spent() + budget.tuned(COUNT_PROBING);
    for (int v = 0; v < variables && budget.spent() < stop; v++) {
      Range stated = loose.of(v);
      loose.restate(v, Range.ALL);
      if (stated.equals(Range.ALL) || stated.contains(new Box(loose, budget).of(v))) {
        anyFree = true;
      } else {
        loose.bound(v, stated);
      }
    }
    return anyFree ? Encoding.of(loose, variables, budget) : Optional.empty();
  }
}
