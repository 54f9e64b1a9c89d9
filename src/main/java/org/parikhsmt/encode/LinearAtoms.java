package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.theory.linear.LinearTheory;

/** Hands the atoms {@code sum <= number}, and their variables, to the linear theory. */
final class LinearAtoms {
  private final LinearTheory theory;
  private final UndoLog log;
  private final Map<Expr, Affine> variables = new HashMap<>();
  private final Map<Expr, LinearForm> sums = new HashMap<>();

  LinearAtoms(LinearTheory theory, UndoLog log) {
    this.theory = theory;
    this.log = log;
  }

  /** Makes an atom's variables known. */
  void declare(Expr atom, Budget budget) {
    if (!sums.containsKey(atom.arg(0))) {
      log.put(sums, atom.arg(0), Sums.flatten(atom.arg(0), null, this::variable, budget).form());
    }
  }

  private Affine variable(Expr leaf) {
    assert leaf.op() == Op.VARIABLE : leaf + " has not been rewritten";
    Affine variable = variables.get(leaf);
    if (variable == null) {
      variable = Affine.variable(theory.addVariable());
      log.put(variables, leaf, variable);
    }
    return variable;
  }

  /** The literal of a declared atom, whose sum has coprime coefficients and no constant. */
  int literal(Expr atom) {
    LinearForm form = requireNonNull(sums.get(atom.arg(0)));
    BigInteger bound = atom.arg(1).number();
    return form.coefficientAt(0).signum() > 0
        ? theory.atMost(form, bound)
        : theory.atMost(form.negate(), bound.negate().subtract(ONE)) ^ 1;
  }

  /** Declares that the clauses rely on what a literal of an atom says. */
  void want(int literal) {
    theory.want(literal);
  }

  void addValues(Map<Expr, BigInteger> values) {
    variables.forEach(
        (leaf, variable) -> values.put(leaf, theory.valueOf(variable.form().variableAt(0))));
  }
}
