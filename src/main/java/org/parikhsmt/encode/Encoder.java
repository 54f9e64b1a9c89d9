package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Threshold;

/** Encodes rewritten goals into the search, scope by scope. */
public final class Encoder {
  private final Cdcl cdcl;
  private final UndoLog log;
  private final Nodes nodes;
  private final TheoryAtoms atoms;
  private final Clausifier clausifier;
  private final List<Expr> propositions = new ArrayList<>();

  public Encoder(Exprs exprs, Cdcl cdcl, TheoryAtoms atoms) {
    log = atoms.log;
    this.cdcl = cdcl;
    nodes = new Nodes(exprs, log);
    this.atoms = atoms;
    clausifier = new Clausifier(nodes, atoms, cdcl, log);
  }

  /** Follows a push of the search. */
  public void push() {
    log.push();
  }

  /** Follows a pop of the search. */
  public void pop() {
    log.pop();
  }

  /**
   * Makes the facts hold until the current scope is popped. The goal must have the form that {@link
   * org.parikhsmt.rewrite.ite.IteElimination} gives it.
   *
   * @return for each assumption, a literal that makes it hold; null if the atoms have {@linkplain
   *     TheoryAtoms#isOutgrown outgrown} a theory, after which the encoder is of no more use
   */
  public @Nullable IntList encode(Goal goal, Budget budget) {
    // All formulas are met before any is defined, since their clauses depend on what is shared.
    atoms.declare(goal, budget);
    IntList required = new IntList();
    List<Threshold> thresholds = new ArrayList<>();
    for (Expr fact : goal.facts()) {
      if (fact.op() == Op.GE) {
        Threshold threshold = Threshold.of(fact);
        signals(threshold.formulas, budget);
        thresholds.add(threshold);
      } else {
        required.add(signal(fact, budget));
      }
    }
    IntList assumptions = signals(goal.assumptions(), budget);
    if (atoms.isOutgrown()) {
      return null;
    }
    clausifier.require(required, budget);
    for (Threshold threshold : thresholds) {
      cdcl.addThreshold(
          onDistinctVariables(literals(signals(threshold.formulas, budget), budget)),
          threshold.weights,
          threshold.bound);
    }
    for (Expr distinct : goal.distincts()) {
      atoms.addDistinct(distinct, guard(distinct.arg(0), budget), budget);
    }
    IntList literals = literals(assumptions, budget);
    for (Expr hint : goal.hints()) {
      addHint(Threshold.of(hint));
    }
    return literals;
  }

  /** The literal of a Boolean variable, which a theory may read. */
  public int literal(Expr variable, Budget budget) {
    int literal = literalForClauses(variable, budget);
    cdcl.keep(literal);
    return literal;
  }

  /** The same for a caller that only puts it in clauses. */
  public int literalForClauses(Expr variable, Budget budget) {
    return clausifier.implying(signal(variable, budget), budget);
  }

  /** A literal that is true whenever the variable, or the constant true, is. */
  private int guard(Expr formula, Budget budget) {
    int literal = literal(formula, budget);
    if (formula.op() == Op.TRUE) {
      cdcl.addClause(IntList.of(literal));
    }
    return literal;
  }

  private int signal(Expr formula, Budget budget) {
    budget.spend(40);
    return nodes.signal(
        formula,
        leaf -> {
          if (leaf.op() == Op.VARIABLE) {
            log.add(propositions, leaf);
          } else {
            assert leaf.op() == Op.LE : leaf + " has not been rewritten";
            atoms.declare(leaf, budget);
          }
        });
  }

  private IntList signals(List<Expr> formulas, Budget budget) {
    IntList signals = new IntList();
    for (Expr formula : formulas) {
      signals.add(signal(formula, budget));
    }
    return signals;
  }

  private IntList literals(IntList signals, Budget budget) {
    IntList literals = new IntList();
    for (int i = 0; i < signals.size(); i++) {
      literals.add(clausifier.implying(signals.get(i), budget));
    }
    return literals;
  }

  /** A hint is not worth a new literal, so formulas without one are taken to hold. */
  private void addHint(Threshold hint) {
    IntList literals = new IntList();
    long[] weights = new long[hint.weights.length];
    long bound = hint.bound;
    for (int i = 0; i < weights.length; i++) {
      int signal = nodes.known(hint.formulas.get(i));
      if (signal < 0 || nodes.get(signal).literal < 0) {
        bound -= hint.weights[i];
      } else {
        weights[literals.size()] = hint.weights[i];
        literals.add(nodes.get(signal).literal ^ (signal & 1));
      }
    }
    if (literals.size() > 2) {
      cdcl.addThreshold(onDistinctVariables(literals), weights, bound);
    }
  }

  /**
   * A theory may give two formulas one variable; the second then gets a literal that implies it.
   */
  private int[] onDistinctVariables(IntList literals) {
    int[] distinct = literals.toArray();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < distinct.length; i++) {
      if (!seen.add(distinct[i] >> 1)) {
        distinct[i] = cdcl.newLiteral();
        cdcl.addClause(IntList.of(distinct[i] ^ 1, literals.get(i)));
      }
    }
    return distinct;
  }

  /** The values of the variables in the model that the search has just found. */
  public Map<Expr, BigInteger> values() {
    Map<Expr, BigInteger> values = new HashMap<>();
    atoms.addValues(values);
    for (Expr proposition : propositions) {
      int literal = nodes.get(nodes.known(proposition)).literal;
      values.put(proposition, literal >= 0 && cdcl.holds(literal) ? ONE : ZERO);
    }
    return values;
  }
}
