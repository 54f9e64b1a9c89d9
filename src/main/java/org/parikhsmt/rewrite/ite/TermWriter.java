package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Threshold;

/** Writes signals of the {@link Circuit} as terms, each gate once. */
final class TermWriter {
  private final Circuit circuit;
  private final Slots slots;
  private final Exprs exprs;
  private final UndoLog log;
  private final Map<LinearForm, Expr> sums = new HashMap<>();

  TermWriter(Circuit circuit, Slots slots, Workbench bench) {
    this.circuit = circuit;
    this.slots = slots;
    exprs = bench.exprs;
    log = bench.log;
    circuit.gate(Circuit.TRUE).term = exprs.bool(true);
  }

  Expr write(int root, Budget budget) {
    IntList open = IntList.of(root);
    while (!open.isEmpty()) {
      Gate gate = circuit.gate(open.last());
      int size = open.size();
      for (int i = gate.inputs.length - 1; gate.term == null && i >= 0; i--) {
        if (circuit.gate(gate.inputs[i]).term == null) {
          open.add(gate.inputs[i]);
        }
      }
      if (open.size() == size) {
        open.pop();
        if (gate.term == null) {
          budget.spend(100 + 50L * (gate.inputs.length + gate.form.size()));
          gate.term = make(gate);
          log.onPop(() -> gate.term = null);
        }
      }
    }
    return written(root);
  }

  Expr write(BitSum sum, Budget budget) {
    List<Expr> formulas = new ArrayList<>();
    for (int signal : sum.signals) {
      formulas.add(write(signal, budget));
    }
    return new Threshold(formulas, sum.weights, sum.bound).term(exprs);
  }

  /** That at most one of the signals holds, over those that have been written; null if too few. */
  @Nullable Expr atMostOne(Collection<Integer> signals) {
    List<Expr> negations = new ArrayList<>();
    Set<Integer> gates = new HashSet<>();
    for (int signal : signals) {
      if (signal > Circuit.FALSE && circuit.gate(signal).term != null && gates.add(signal >> 1)) {
        negations.add(written(signal ^ 1));
      }
    }
    long[] ones = new long[negations.size()];
    Arrays.fill(ones, 1);
    return ones.length <= 2 ? null : new Threshold(negations, ones, ones.length - 1).term(exprs);
  }

  private Expr make(Gate gate) {
    if (gate.kind == Gate.Kind.ATOM) {
      return exprs.apply(Op.LE, sum(gate.form), exprs.number(gate.bound));
    }
    Expr[] args = new Expr[gate.inputs.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = written(gate.inputs[i]);
    }
    return exprs.apply(gate.kind == Gate.Kind.AND ? Op.AND : Op.ITE, args);
  }

  private Expr sum(LinearForm form) {
    Expr sum = sums.get(form);
    if (sum == null) {
      sum =
          Sums.term(
              new Affine(form, ZERO), slot -> ((Slot.Variable) slots.get(slot)).term(), exprs);
      log.put(sums, form, sum);
    }
    return sum;
  }

  private Expr written(int signal) {
    Expr term = requireNonNull(circuit.gate(signal).term);
    return (signal & 1) == 0 ? term : exprs.not(term);
  }
}
