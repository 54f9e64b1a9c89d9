package org.parikhsmt.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.theory.linear.LinearTheory;

/**
 * Writes the clauses for the signals that are required. A gate is defined only in the directions in
 * which it is used (Plaisted and Greenbaum), and a conjunction that only one other conjunction
 * reads is merged into that one.
 */
final class Clausifier {

  private final Circuit circuit;
  private final LinearTheory theory;
  private final Cdcl cdcl;
  private final Scopes scopes;
  private final IntList required = new IntList();
  private final List<BitSum> thresholds = new ArrayList<>();
  private final IntList undefined = new IntList();

  Clausifier(Circuit circuit, LinearTheory theory, Scopes scopes) {
    this.circuit = circuit;
    this.theory = theory;
    this.cdcl = theory.cdcl();
    this.scopes = scopes;
  }

  /** Makes a signal true, at the next {@link #flush}. */
  void require(int signal) {
    required.add(signal);
  }

  void require(BitSum sum) {
    thresholds.add(sum);
  }

  void flush(Budget budget) {
    for (int next = 0; next < required.size(); next++) {
      int signal = required.get(next);
      Gate gate = circuit.gate(signal);
      if (gate.kind != Gate.Kind.AND
          || (signal > Circuit.FALSE && (gate.fanOut > 1 || gate.literal >= 0))) {
        cdcl.addClause(IntList.of(literal(signal)));
      } else if ((signal & 1) == 0) {
        required.addAll(IntList.of(gate.inputs));
      } else {
        cdcl.addClause(someFalse(gate));
      }
      define(budget);
    }
    required.clear();
    for (BitSum threshold : thresholds) {
      int[] literals = new int[threshold.signals.length];
      for (int i = 0; i < literals.length; i++) {
        literals[i] = literal(threshold.signals[i]);
      }
      define(budget);
      cdcl.addThreshold(literals, threshold.weights, threshold.bound);
    }
    thresholds.clear();
  }

  /** A literal that implies the signal, for use as an assumption. */
  int assumption(int signal, Budget budget) {
    int literal = literal(signal);
    define(budget);
    return literal;
  }

  /** Tells the search what it could only derive at length: at most one of the signals holds. */
  void hintExclusive(Collection<Integer> signals) {
    int[] negated =
        signals.stream()
            .filter(s -> circuit.gate(s).literal >= 0)
            .mapToInt(s -> circuit.gate(s).literal ^ (s & 1) ^ 1)
            .toArray();
    if (negated.length > 2
        && Arrays.stream(negated).map(l -> l >> 1).distinct().count() == negated.length) {
      long[] ones = new long[negated.length];
      Arrays.fill(ones, 1);
      cdcl.addThreshold(negated, ones, negated.length - 1);
    }
  }

  /** A literal that will imply the signal once {@link #define} has run. */
  private int literal(int signal) {
    Gate gate = circuit.gate(signal);
    int direction = 1 << (signal & 1);
    if ((gate.defined & direction) == 0) {
      int literalBefore = gate.literal;
      int definedBefore = gate.defined;
      scopes.onPop(
          () -> {
            gate.literal = literalBefore;
            gate.defined = definedBefore;
          });
      if (gate.literal < 0) {
        gate.literal =
            gate.kind == Gate.Kind.ATOM ? theory.atMost(gate.form, gate.bound) : cdcl.newLiteral();
      }
      gate.defined |= direction;
      undefined.add(signal);
    }
    return gate.literal ^ (signal & 1);
  }

  private void define(Budget budget) {
    while (!undefined.isEmpty()) {
      int signal = undefined.pop();
      int sign = signal & 1;
      Gate gate = circuit.gate(signal);
      int absent = gate.literal ^ sign ^ 1;
      budget.spend(200 + 100L * gate.inputs.length);
      if (gate.kind == Gate.Kind.ATOM) {
        theory.want(absent ^ 1);
      } else if (gate.kind == Gate.Kind.ITE) {
        int then = literal(gate.inputs[1] ^ sign);
        int otherwise = literal(gate.inputs[2] ^ sign);
        cdcl.addClause(IntList.of(absent, literal(gate.inputs[0] ^ 1), then));
        cdcl.addClause(IntList.of(absent, literal(gate.inputs[0]), otherwise));
        cdcl.addClause(IntList.of(absent, then, otherwise));
      } else if (gate.kind == Gate.Kind.AND && sign == 0) {
        IntList conjuncts = conjuncts(gate);
        for (int i = 0; i < conjuncts.size(); i++) {
          cdcl.addClause(IntList.of(absent, literal(conjuncts.get(i))));
        }
      } else if (gate.kind == Gate.Kind.AND) {
        IntList clause = someFalse(gate);
        clause.add(absent);
        cdcl.addClause(clause);
      }
    }
  }

  private IntList someFalse(Gate conjunction) {
    IntList literals = conjuncts(conjunction);
    for (int i = 0; i < literals.size(); i++) {
      literals.set(i, literal(literals.get(i) ^ 1));
    }
    return literals;
  }

  private IntList conjuncts(Gate conjunction) {
    IntList found = new IntList();
    IntList open = IntList.of(conjunction.inputs);
    for (int next = 0; next < open.size(); next++) {
      int signal = open.get(next);
      Gate gate = circuit.gate(signal);
      if ((signal & 1) == 0 && gate.kind == Gate.Kind.AND && gate.fanOut == 1 && gate.literal < 0) {
        for (int input : gate.inputs) {
          open.add(input);
        }
      } else {
        found.add(signal);
      }
    }
    return found;
  }
}
