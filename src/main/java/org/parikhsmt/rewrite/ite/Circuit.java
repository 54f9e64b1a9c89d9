package org.parikhsmt.rewrite.ite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;

/**
 * A Boolean circuit with shared gates. Signal {@code 2g} is the output of gate g, and {@code 2g +
 * 1} its negation. A gate is far cheaper than a term, and only becomes one if a result needs it.
 */
final class Circuit {
  static final int TRUE = 0;
  static final int FALSE = 1;

  private final List<Gate> gates = new ArrayList<>(List.of(new Gate(Gate.Kind.AND)));
  private final Map<Gate, Integer> shared = new HashMap<>();
  private final UndoLog log;

  /** The signals that must hold, since they were last written out. */
  final IntList required = new IntList();

  Circuit(UndoLog log) {
    this.log = log;
  }

  static int constant(boolean value) {
    return value ? TRUE : FALSE;
  }

  Gate gate(int signal) {
    return gates.get(signal >> 1);
  }

  int input(Expr variable) {
    Gate gate = new Gate(Gate.Kind.INPUT);
    gate.term = variable;
    return append(gate);
  }

  void require(int signal) {
    required.add(signal);
  }

  int atom(LinearForm form, BigInteger bound) {
    return share(new Gate(form, bound));
  }

  int and(int... signals) {
    int[] sorted = signals.clone();
    Arrays.sort(sorted);
    int count = 0;
    int previous = TRUE;
    for (int signal : sorted) {
      if (signal == (previous ^ 1)) {
        return FALSE;
      }
      if (signal != previous) {
        sorted[count++] = signal;
        previous = signal;
      }
    }
    return count < 2 ? previous : share(new Gate(Gate.Kind.AND, Arrays.copyOf(sorted, count)));
  }

  int or(int... signals) {
    int[] negated = new int[signals.length];
    for (int i = 0; i < signals.length; i++) {
      negated[i] = signals[i] ^ 1;
    }
    return and(negated) ^ 1;
  }

  int xor(int a, int b) {
    return ite(Math.min(a, b), Math.max(a, b) ^ 1, Math.max(a, b));
  }

  int ite(int condition, int then, int otherwise) {
    if (condition == TRUE || then == otherwise) {
      return then;
    }
    if ((condition & 1) != 0) {
      return ite(condition ^ 1, otherwise, then);
    }
    if (then == TRUE || then == condition) {
      return or(condition, otherwise);
    }
    if (then == FALSE || then == (condition ^ 1)) {
      return and(condition ^ 1, otherwise);
    }
    if (otherwise == TRUE || otherwise == (condition ^ 1)) {
      return or(condition ^ 1, then);
    }
    if (otherwise == FALSE || otherwise == condition) {
      return and(condition, then);
    }
    int flip = then & 1;
    return share(new Gate(Gate.Kind.ITE, condition, then ^ flip, otherwise ^ flip)) ^ flip;
  }

  private int share(Gate gate) {
    Integer signal = shared.get(gate);
    if (signal == null) {
      signal = append(gate);
      log.put(shared, gate, signal);
    }
    return signal;
  }

  private int append(Gate gate) {

    log.add(gates, gate);
    return 2 * (gates.size() - 1);
  }
}
