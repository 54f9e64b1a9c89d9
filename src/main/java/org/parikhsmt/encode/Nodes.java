package org.parikhsmt.encode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/** Numbers the formulas that have been met, so that the clausifier can work on signals. */
final class Nodes {
  static final int FALSE = 1;

  private final UndoLog log;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expr, Integer> signals = new HashMap<>();

  Nodes(Exprs exprs, UndoLog log) {
    this.log = log;
    signals.put(exprs.bool(true), FALSE ^ 1);
    signals.put(exprs.bool(false), FALSE);
    nodes.add(new Node(exprs.bool(true), new int[0]));
  }

  Node get(int signal) {
    return nodes.get(signal >> 1);
  }

  /** The signal of a formula. Variables and atoms that are new go to the consumer. */
  int signal(Expr root, Consumer<Expr> atoms) {
    Deque<Expr> open = new ArrayDeque<>(4);
    open.push(positive(root));
    while (!open.isEmpty()) {
      Expr e = open.element();
      if (signals.containsKey(e)) {
        open.pop();
        continue;
      }
      int[] inputs = new int[e.op() == Op.AND || e.op() == Op.ITE ? e.arity() : 0];
      boolean ready = true;
      for (int i = inputs.length - 1; i >= 0; i--) {
        inputs[i] = known(e.arg(i));
        if (inputs[i] < 0) {
          open.push(positive(e.arg(i)));
          ready = false;
        }
      }
      if (ready) {
        add(e, inputs, atoms);
      }
    }
    return known(root);
  }

  /** The signal of a formula that has been met; otherwise -1. */
  int known(Expr formula) {
    Integer signal = signals.get(positive(formula));
    return signal == null ? -1 : signal ^ (formula.op() == Op.NOT ? 1 : 0);
  }

  private static Expr positive(Expr formula) {
    return formula.op() == Op.NOT ? formula.arg(0) : formula;
  }

  private void add(Expr formula, int[] inputs, Consumer<Expr> atoms) {
    if (inputs.length == 0) {
      atoms.accept(formula);
    }
    for (int input : inputs) {
      get(input).fanOut++;
    }
    log.put(signals, formula, 2 * nodes.size());
    log.add(nodes, new Node(formula, inputs));
  }
}
