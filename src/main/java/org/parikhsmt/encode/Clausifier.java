package org.parikhsmt.encode;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Op;

/**
 * Writes the clauses for the signals that are required. A node is defined only in the directions in
 * which it is used (Plaisted and Greenbaum), and a conjunction that only one other conjunction
 * reads is merged into that one.
 */
final class Clausifier {

  private final Nodes nodes;
  private final LinearAtoms atoms;
  private final Cdcl cdcl;
  private final UndoLog log;

  private final IntList undefined = new IntList();

  Clausifier(Nodes nodes, LinearAtoms atoms, Cdcl cdcl, UndoLog log) {
    this.nodes = nodes;
    this.atoms = atoms;
    this.cdcl = cdcl;
    this.log = log;
  }

  /** Makes signals true. The list is used up. */
  void require(IntList required, Budget budget) {
    for (int next = 0; next < required.size(); next++) {
      int signal = required.get(next);
      Node node = nodes.get(signal);
      if (!node.isConjunction()
          || (signal > Nodes.FALSE && (node.fanOut > 1 || node.literal >= 0))) {
        cdcl.addClause(IntList.of(literal(signal)));
      } else if ((signal & 1) == 0) {
        required.addAll(IntList.of(node.inputs));
      } else {
        cdcl.addClause(someFalse(node));
      }
      define(budget);
    }
  }

  /** A literal that implies the signal. */
  int implying(int signal, Budget budget) {
    int literal = literal(signal);
    define(budget);
    return literal;
  }

  /** A literal that will imply the signal once {@link #define} has run. */
  private int literal(int signal) {
    Node node = nodes.get(signal);
    int direction = 1 << (signal & 1);
    if ((node.defined & direction) == 0) {
      int literalBefore = node.literal;
      int definedBefore = node.defined;
      log.onPop(
          () -> {
            node.literal = literalBefore;
            node.defined = definedBefore;
          });
      if (node.literal < 0) {
        node.literal = node.formula.op() == Op.LE ? atoms.literal(node.formula) : cdcl.newLiteral();
      }
      node.defined |= direction;
      undefined.add(signal);
    }
    return node.literal ^ (signal & 1);
  }

  private void define(Budget budget) {
    while (!undefined.isEmpty()) {
      int signal = undefined.pop();
      int sign = signal & 1;
      Node node = nodes.get(signal);
      int absent = node.literal ^ sign ^ 1;
      budget.spend(200 + 100L * node.inputs.length);
      if (node.formula.op() == Op.LE) {
        atoms.want(absent ^ 1);
      } else if (node.formula.op() == Op.ITE) {
        int then = literal(node.inputs[1] ^ sign);
        int otherwise = literal(node.inputs[2] ^ sign);
        cdcl.addClause(IntList.of(absent, literal(node.inputs[0] ^ 1), then));
        cdcl.addClause(IntList.of(absent, literal(node.inputs[0]), otherwise));
        cdcl.addClause(IntList.of(absent, then, otherwise));
      } else if (node.isConjunction() && sign == 0) {
        IntList conjuncts = conjuncts(node);
        for (int i = 0; i < conjuncts.size(); i++) {
          cdcl.addClause(IntList.of(absent, literal(conjuncts.get(i))));
        }
      } else if (node.isConjunction()) {
        IntList clause = someFalse(node);
        clause.add(absent);
        cdcl.addClause(clause);
      }
    }
  }

  private IntList someFalse(Node conjunction) {
    IntList literals = conjuncts(conjunction);
    for (int i = 0; i < literals.size(); i++) {
      literals.set(i, literal(literals.get(i) ^ 1));
    }
    return literals;
  }

  private IntList conjuncts(Node conjunction) {
    IntList found = new IntList();
    IntList open = IntList.of(conjunction.inputs);
    for (int next = 0; next < open.size(); next++) {
      int signal = open.get(next);
      Node node = nodes.get(signal);
      if ((signal & 1) == 0 && node.isConjunction() && node.fanOut == 1 && node.literal < 0) {
        for (int input : node.inputs) {
          open.add(input);
        }
      } else {
        found.add(signal);
      }
    }
    return found;
  }
}
