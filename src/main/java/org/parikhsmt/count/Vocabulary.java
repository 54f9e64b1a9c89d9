package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;

/**
 * The terms in which cases are written, in a table of their own.
 *
 * <p>Linear forms are over numbered leaves. A leaf is an integer variable or an {@code ite}; the
 * declared constants come first, a Boolean one as a variable from 0 to 1. Every comparison is an
 * {@link Atom} over a canonical form, so that equal subproblems are equal terms.
 */
final class Vocabulary {
  /** {@code form = value} or {@code form <= value}; plain if no leaf is an {@code ite}. */
  record Atom(LinearForm form, boolean equation, BigInteger value, boolean plain) {
    /** The values of the form at which the atom is true. */
    Range range() {
      return equation ? Range.point(value) : Range.atMost(value);
    }
  }

  final Exprs exprs = new Exprs();
  private final Leaves leaves = new Leaves();
  private final Map<Expr, Atom> atoms = new HashMap<>();

  int newVariable() {
    return number(exprs.variable("v" + leaves.count(), Sort.INT));
  }

  /** The number of a leaf, which is new if the leaf is. */
  int number(Expr leaf) {
    return leaves.number(leaf);
  }

  Expr leaf(int number) {
    return leaves.get(number);
  }

  /** Null if the formula is not an atom. */
  @Nullable Atom atom(Expr formula) {
    return atoms.get(formula);
  }

  /** The atom over a canonical form. */
  Expr atom(LinearForm form, boolean equation, BigInteger value) {
    Expr atom =
        exprs.apply(equation ? Op.EQ : Op.LE, term(new Affine(form, ZERO)), exprs.number(value));
    atoms.computeIfAbsent(atom, a -> new Atom(form, equation, value, isPlain(form)));
    return atom;
  }

  private boolean isPlain(LinearForm form) {
    for (int i = 0; i < form.size(); i++) {
      if (leaf(form.variableAt(i)).op() == Op.ITE) {
        return false;
      }
    }
    return true;
  }

  Expr term(Affine sum) {
    return leaves.term(sum, exprs);
  }

  /** The formula that keeps a canonical form in a range. */
  Expr within(LinearForm form, Range range) {
    if (range.isPoint()) {
      return atom(form, true, requireNonNull(range.lower()));
    }
    List<Expr> sides = new ArrayList<>();
    if (range.lower() != null) {
      sides.add(exprs.not(atom(form, false, range.lower().subtract(ONE))));
    }
    if (range.upper() != null) {
      sides.add(atom(form, false, range.upper()));
    }
    return exprs.apply(Op.AND, sides);
  }
}
