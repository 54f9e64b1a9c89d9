package org.parikhsmt.theory.word;

import java.util.Arrays;
import java.util.BitSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;

/**
 * Writes the clauses of the {@link Gates} that a signal depends on, and only in the directions in
 * which they are used (Plaisted and Greenbaum 1986). A tree of conjunctions is one gate, and an
 * equality of two bits inside it needs no variable.
 */
final class GateClauses {
  private final Gates gates;
  private final Cdcl cdcl;

  /** By gate: its literal in the search plus one, or 0 while it has none. */
  private int[] literals = new int[0];

  /** The signals whose literal implies them. */
  private final BitSet defined = new BitSet();

  /** The same, in the order in which they came. */
  private final IntList history = new IntList();

  /** The gates that have been merged into a conjunction. A second user gives them a literal. */
  private final BitSet merged = new BitSet();

  private final IntList undefined = new IntList();

  GateClauses(Gates gates, Cdcl cdcl) {
    this.gates = gates;
    this.cdcl = cdcl;
  }

  int mark() {
    return history.size();
  }

  /** Forgets the clauses since a mark, which the search has dropped. */
  void undo(int mark) {
    while (history.size() > mark) {
      int signal = history.pop();
      defined.clear(signal);
      literals[signal >> 1] = defined.get(signal ^ 1) ? literals[signal >> 1] : 0;
    }
  }

  /** The value of an input in the model just found. */
  boolean holds(int input) {
    return input >> 1 < literals.length
        && literals[input >> 1] > 0
        && cdcl.holds(literals[input >> 1] - 1);
  }

  /** Makes a literal imply a signal. */
  void require(int literal, int signal, Budget budget) {
    if (literals.length < gates.count()) {
      literals = Arrays.copyOf(literals, 2 * gates.count());
    }
    if (literals[signal >> 1] == 0 && signal > Gates.TRUE && gates.kind(signal) == Gates.Kind.AND) {
      define(literal ^ 1, signal);
    } else {
      clause(literal ^ 1, implying(signal));
    }
    while (!undefined.isEmpty()) {
      budget.spend(500);
      int next = undefined.pop();
      define((literals[next >> 1] - 1) ^ (next & 1) ^ 1, next);
    }
  }

  private int implying(int signal) {
    if (!defined.get(signal)) {
      defined.set(signal);
      history.add(signal);
      undefined.add(signal);
      if (literals[signal >> 1] == 0) {
        literals[signal >> 1] = cdcl.newGate() + 1;
      }
    }
    return (literals[signal >> 1] - 1) ^ (signal & 1);
  }

  /** The clauses that make a signal hold unless a literal does. */
  private void define(int unless, int signal) {
    int sign = signal & 1;
    int a = gates.input(signal, 0);
    int b = gates.input(signal, 1);
    int c = gates.input(signal, 2);
    switch (gates.kind(signal)) {
      case INPUT -> {}
      case CONSTANT -> {
        if (signal == Gates.FALSE) {
          clause(unless);
        }
      }
      case AND -> defineConjunction(unless, signal);
      case XOR -> {
        clause(unless, implying(a), implying(b ^ sign));
        clause(unless, implying(a ^ 1), implying(b ^ sign ^ 1));
      }
      case ITE -> {
        clause(unless, implying(a ^ 1), implying(b ^ sign));
        clause(unless, implying(a), implying(c ^ sign));
      }
      case MAJORITY -> {
        clause(unless, implying(a ^ sign), implying(b ^ sign));
        clause(unless, implying(a ^ sign), implying(c ^ sign));
        clause(unless, implying(b ^ sign), implying(c ^ sign));
      }
    }
  }

  private void defineConjunction(int unless, int signal) {
    IntList someFalse = IntList.of(unless);
    IntList open = IntList.of(gates.input(signal, 0), gates.input(signal, 1));
    int sign = signal & 1;
    while (!open.isEmpty()) {
      int conjunct = open.pop();
      Gates.Kind kind = gates.kind(conjunct);
      boolean single = literals[conjunct >> 1] == 0 && !merged.get(conjunct ^ sign);
      if (single && kind == Gates.Kind.AND && (conjunct & 1) == 0) {
        merged.set(conjunct ^ sign);
        open.add(gates.input(conjunct, 0));
        open.add(gates.input(conjunct, 1));
      } else if (sign == 1) {
        someFalse.add(implying(conjunct ^ 1));
      } else if (single && kind == Gates.Kind.XOR) {
        merged.set(conjunct);
        define(unless, conjunct);
      } else {
        clause(unless, implying(conjunct));
      }
    }
    if (sign == 1) {
      cdcl.addClause(someFalse);
    }
  }

  private void clause(int... members) {
    cdcl.addClause(IntList.of(members));
  }
}
