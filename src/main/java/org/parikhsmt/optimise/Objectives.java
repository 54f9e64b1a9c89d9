package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/** The objectives in force, by scope. */
public final class Objectives {
  /**
   * One objective.
   *
   * @param label the term as it was written, or the name of a group of soft constraints
   * @param term its value, times the scale
   * @param scale what makes a term with fractions whole, or the weights of a group
   */
  public record Entry(String label, Expr term, boolean maximise, BigInteger scale) {
    /** What is to be minimised. */
    Expr cost(Exprs exprs) {
      return maximise ? exprs.apply(Op.NEG, term) : term;
    }
  }

  /**
   * A term to optimise if there is no weight; otherwise a soft constraint of the labelled group.
   */
  private record Item(Entry entry, @Nullable BigDecimal weight) {}

  private final List<Item> items = new ArrayList<>();
  private final IntList marks = new IntList();

  public void add(String label, Expr term, boolean maximise) {
    items.add(new Item(new Entry(label, term, maximise, ONE), null));
  }

  /** The group's objective is the total weight of its formulas that do not hold. */
  public void addSoft(String group, Expr formula, BigDecimal weight) {
    items.add(new Item(new Entry(group, formula, false, ONE), weight));
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  public void push() {
    marks.add(items.size());
  }

  public void pop() {
    items.subList(marks.pop(), items.size()).clear();
  }

  /** In the order of their first mention. */
  public List<Entry> entries(Exprs exprs) {
    if (items.isEmpty()) {
      return List.of();
    }
    Map<Object, List<Item>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups
          .computeIfAbsent(
              items.get(i).weight() == null ? i : items.get(i).entry().label(),
              key -> new ArrayList<>())
          .add(items.get(i));
    }
    List<Entry> entries = new ArrayList<>();
    for (List<Item> group : groups.values()) {
      Item first = group.get(0);
      entries.add(first.weight() == null ? first.entry() : penalty(group, exprs));
    }
    return entries;
  }

  private static Entry penalty(List<Item> group, Exprs exprs) {
    int digits = 0;
    for (Item soft : group) {
      digits = Math.max(digits, requireNonNull(soft.weight()).stripTrailingZeros().scale());
    }
    List<Expr> summands = new ArrayList<>();
    for (Item soft : group) {
      summands.add(
          exprs.apply(
              Op.ITE,
              soft.entry().term(),
              exprs.number(0),
              exprs.number(
                  requireNonNull(soft.weight()).movePointRight(digits).toBigIntegerExact())));
    }
    return new Entry(
        group.get(0).entry().label(),
        exprs.apply(Op.ADD, summands),
        false,
        BigInteger.TEN.pow(digits));
  }
}
