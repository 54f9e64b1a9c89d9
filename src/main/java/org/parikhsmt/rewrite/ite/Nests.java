package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.NEST_TERMS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;

/**
 * Gives choices a value, with one variable for a whole nest.
 *
 * <p>What all leaves share is kept out of the variable, which is scaled by the leaves' common
 * divisor and bounded by their extremes (Bromberger and others 2019). Modular arithmetic written
 * with {@code ite} thus keeps its divisibility.
 */
final class Nests {

  private record Leaf(int path, Affine value) {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Leaf that && path == that.path && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return path * 0x9E3779B1 + value.hashCode();
    }
  }

  private final Slots slots;
  private final Cases cases;
  private final Circuit circuit;

  private final UndoLog log;
  private final Map<Integer, Affine> values = new HashMap<>();
  private final Map<Integer, Boolean> merged = new HashMap<>();
  private final Map<List<Leaf>, Affine> variables = new HashMap<>();

  Nests(Slots slots, Cases cases, Circuit circuit, UndoLog log) {
    this.slots = slots;
    this.cases = cases;
    this.circuit = circuit;

    this.log = log;
  }

  /** The same term without choices. */
  Affine resolve(Affine term, Budget budget) {
    IntList open = new IntList();
    if (!addUnresolved(term, open)) {
      return substitute(term);
    }
    Map<Integer, List<Leaf>> gathered = new HashMap<>();
    while (!open.isEmpty()) {
      int slot = open.last();
      if (values.containsKey(slot)) {
        open.pop();
        continue;
      }
      List<Leaf> leaves = gathered.computeIfAbsent(slot, this::leaves);
      budget.spend(2_000L * leaves.size());
      boolean waits = false;
      for (Leaf leaf : leaves) {
        waits |= addUnresolved(leaf.value(), open);
      }
      if (!waits) {
        log.put(values, slot, shorten(define(leaves, budget), budget));
        gathered.remove(slot);
      }
    }
    return substitute(term);
  }

  /** The term, which mentions no choice, or a variable equal to it if it is long. */
  private Affine shorten(Affine term, Budget budget) {
    if (term.form().size() <= budget.tuned(NEST_TERMS)) {
      return term;
    }
    Affine name = slots.fresh(slots.range(term));
    circuit.require(slots.zero(name.minus(term), budget));
    return name;
  }

  private boolean addUnresolved(Affine term, IntList open) {
    int before = open.size();
    for (int i = 0; i < term.form().size(); i++) {
      int slot = term.form().variableAt(i);
      if (slots.get(slot) instanceof Slot.Choice && !values.containsKey(slot)) {
        open.add(slot);
      }
    }
    return open.size() > before;
  }

  private Affine substitute(Affine term) {
    return term.substituted(
        slot -> {
          Affine value = values.get(slot);
          return value != null ? value : Affine.variable(slot);
        });
  }

  /** A choice is merged into at most one nest, which keeps the total size linear. */
  private List<Leaf> leaves(int root) {
    List<Leaf> leaves = new ArrayList<>();
    Map<BigInteger, Integer> table = cases.existing(root);
    if (table != null && !table.isEmpty()) {
      table.forEach((value, signal) -> leaves.add(new Leaf(signal, Affine.of(value))));
      return leaves;
    }
    Deque<Leaf> open = new ArrayDeque<>(List.of(new Leaf(Circuit.TRUE, Affine.variable(root))));
    while (!open.isEmpty()) {
      Leaf leaf = open.pop();
      int slot = Slots.plain(leaf.value());
      if (slot >= 0
          && slots.get(slot) instanceof Slot.Choice choice
          && (slot == root || (!values.containsKey(slot) && !merged.containsKey(slot)))) {
        log.put(merged, slot, true);
        open.push(new Leaf(circuit.and(leaf.path(), choice.condition() ^ 1), choice.otherwise()));
        open.push(new Leaf(circuit.and(leaf.path(), choice.condition()), choice.then()));
      } else {
        leaves.add(leaf);
      }
    }
    return leaves;
  }

  private Affine define(List<Leaf> leaves, Budget budget) {
    List<Affine> terms = new ArrayList<>();
    for (Leaf leaf : leaves) {
      terms.add(substitute(leaf.value()));
    }
    LinearForm common = terms.get(0).form();
    BigInteger least = terms.get(0).constant();
    for (Affine term : terms) {
      LinearForm sofar = common;
      common =
          sofar.renamed(
              slot ->
                  sofar.coefficientOf(slot).equals(term.form().coefficientOf(slot)) ? slot : -1);
      least = least.min(term.constant());
    }
    Affine shared = new Affine(common, least);
    BigInteger scale = ZERO;
    for (Affine term : terms) {
      Affine rest = term.minus(shared);
      scale =
          Integers.gcd(
              scale, Integers.gcd(rest.form().gcd(budget), rest.constant(), budget), budget);
    }
    if (scale.signum() == 0) {
      return shared;
    }
    List<Leaf> scaled = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      Affine rest = terms.get(i).minus(shared);
      scaled.add(
          new Leaf(
              leaves.get(i).path(),
              new Affine(rest.form().dividedBy(scale), rest.constant().divide(scale))));
    }
    return shared.plus(scale, variableFor(scaled, budget));
  }

  private Affine variableFor(List<Leaf> leaves, Budget budget) {
    Affine variable = variables.get(leaves);
    if (variable == null) {
      Range range = slots.range(leaves.get(0).value());
      for (Leaf leaf : leaves) {
        range = range.hull(slots.range(leaf.value()));
      }
      variable = slots.fresh(range);
      log.put(variables, leaves, variable);
      for (Leaf leaf : leaves) {
        circuit.require(
            circuit.or(leaf.path() ^ 1, slots.nonPositive(variable.minus(leaf.value()), budget)));
        circuit.require(
            circuit.or(leaf.path() ^ 1, slots.nonPositive(leaf.value().minus(variable), budget)));
      }
    }
    return variable;
  }
}
