package org.parikhsmt.encode;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Writes the clauses for the signals that are required. A node is defined only in the directions in
 * which it is used (Plaisted and Greenbaum), and a conjunction that only one other conjunction
 * reads is merged into that one.
 */
final class Clausifier {

  private static final int BOTH_WAYS = 3;

  private final Nodes nodes;
  private final TheoryAtoms atoms;
  private final Cdcl cdcl;
  private final UndoLog log;

  private final IntList undefined = new IntList();

  Clausifier(Nodes nodes, TheoryAtoms atoms, Cdcl cdcl, UndoLog log) {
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
          || (signal > Nodes.FALSE
              && (node.fanOut > 1 || node.literal >= 0 || equality(node) >= 0))) {
        cdcl.addClause(IntList.of(literal(signal, budget)));
      } else if ((signal & 1) == 0) {
        required.addAll(IntList.of(node.inputs));
      } else {
        cdcl.addClause(someFalse(node, budget));
      }
      define(budget);
    }
  }

  /** A literal that implies the signal. */
  int implying(int signal, Budget budget) {
    int literal = literal(signal, budget);
    define(budget);
    return literal;
  }

  /** A literal that will imply the signal once {@link #define} has run. */
  private int literal(int signal, Budget budget) {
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
        int known =
            node.formula.op() == Op.LE ? atoms.literal(node.formula, budget) : equality(node);
        node.literal = known >= 0 ? known : cdcl.newGate();
        node.defined = known >= 0 && node.isConjunction() ? BOTH_WAYS : 0;
        if (node.defined == BOTH_WAYS) {
          return node.literal ^ (signal & 1);
        }
      }
      node.defined |= direction;
      undefined.add(signal);
    }
    return node.literal ^ (signal & 1);
  }

  /** The theory's own literal, if the node says that a small domain has one value; otherwise -1. */
  private int equality(Node node) {
    if (!node.isConjunction()
        || node.inputs.length != 2
        || ((node.inputs[0] ^ node.inputs[1]) & 1) == 0) {
      return -1;
    }
    Expr atMost = nodes.get(node.inputs[node.inputs[0] & 1]).formula;
    Expr below = nodes.get(node.inputs[node.inputs[1] & 1]).formula;
    return atMost.op() == Op.LE && below.op() == Op.LE ? atoms.equality(atMost, below) : -1;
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
        int then = literal(node.inputs[1] ^ sign, budget);
        int otherwise = literal(node.inputs[2] ^ sign, budget);
        cdcl.addClause(IntList.of(absent, literal(node.inputs[0] ^ 1, budget), then));
        cdcl.addClause(IntList.of(absent, literal(node.inputs[0], budget), otherwise));
        cdcl.addClause(IntList.of(absent, then, otherwise));
      } else if (node.isConjunction() && sign == 0) {
        IntList conjuncts = conjuncts(node);
        for (int i = 0; i < conjuncts.size(); i++) {
          cdcl.addClause(IntList.of(absent, literal(conjuncts.get(i), budget)));
        }
      } else if (node.isConjunction()) {
        IntList clause = someFalse(node, budget);
        clause.add(absent);
        cdcl.addClause(clause);
      }
    }
  }

  private IntList someFalse(Node conjunction, Budget budget) {
    IntList literals = conjuncts(conjunction);
    for (int i = 0; i < literals.size(); i++) {
      literals.set(i, literal(literals.get(i) ^ 1, budget));
    }
    return literals;
  }

  private IntList conjuncts(Node conjunction) {
    IntList found = new IntList();
    IntList open = IntList.of(conjunction.inputs);
    for (int next = 0; next < open.size(); next++) {
      int signal = open.get(next);
      Node node = nodes.get(signal);
      if ((signal & 1) == 0
          && node.isConjunction()
          && node.fanOut == 1
          && node.literal < 0
          && equality(node) < 0) {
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
