package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.FLATTENED_JUNCTION;
import static org.parikhsmt.tuning.Parameter.SIMPLIFICATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Integers;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Walk;

/**
 * Simplifies formulas whose bound variables have been renamed apart. In the result every quantifier
 * is an {@code exists}, as small as {@link Block} can make it, and every comparison of integers is
 * {@code sum <= number} or {@code sum = number}, with coprime coefficients of which the first is
 * positive. Sibling quantifiers may share variables, but none hides another.
 */
final class NormalForm {
  private final Workshop shop;
  private final Exprs exprs;
  private final Map<Expr, Expr> images = new HashMap<>();

  NormalForm(Workshop shop) {
    this.shop = shop;
    exprs = shop.exprs;
  }

  /** An equal term. Each pass takes one step at every quantifier, and the last takes none. */
  Expr of(Expr root) {
    Expr term = root;
    for (int pass = 0; pass < shop.budget.tuned(SIMPLIFICATION_PASSES); pass++) {
      Expr before = term;
      term = pass(term, images, true);
      if (term.equals(before)) {
        return term;
      }
    }
    return pass(term, new HashMap<>(), false);
  }

  private Expr pass(Expr root, Map<Expr, Expr> known, boolean shrink) {
    Walk.postOrder(
        root,
        known::containsKey,
        e -> {
          shop.budget.spend(150 + 30L * e.arity());
          known.put(e, step(exprs.rebuild(e, known), shrink));
        });
    return requireNonNull(known.get(root));
  }

  private Expr step(Expr e, boolean shrink) {
    return switch (e.op()) {
      case AND, OR -> junction(e);
      case IMPLIES -> exprs.apply(Op.OR, exprs.not(e.arg(0)), e.arg(1));
      case XOR -> exprs.not(equal(e.arg(0), e.arg(1)));
      case EQ -> equal(e.arg(0), e.arg(1));
      case DISTINCT -> {
        List<Expr> pairs = new ArrayList<>();
        for (Fact pair : shop.conjuncts(DistinctExpansion.pairs(e, exprs, shop.budget))) {
          pairs.add(new Fact(step(pair.formula(), shrink), pair.truth()).term(exprs));
        }
        yield exprs.apply(Op.AND, pairs);
      }
      case LE, LT, GE, GT ->
          Fact.of(e).isInequality() ? compare(shop.excess(new Fact(e, true)), false) : e;
      case ITE -> e.isBool() ? choice(e.arg(0), e.arg(1), e.arg(2)) : e;
      case DIV, MOD -> e.possibleFunction() == null ? division(e) : e;
      case EXTENSION -> {
        if (!e.isQuantifier()) {
          yield e;
        }
        boolean universal = e.builtin() == Quantifier.FORALL;
        Expr body = universal ? exprs.not(e.body()) : e.body();
        Expr some =
            shrink
                ? new Block(shop, e.boundVariables(), body).simplified()
                : shop.exists(e.boundVariables(), body);
        yield universal ? exprs.not(some) : some;
      }
      case TRUE, FALSE, NUMBER, CONSTANT, VARIABLE, FUNCTION, APPLY, NOT, ADD, SUB, NEG, MUL, ABS ->
          e;
    };
  }

  private Expr junction(Expr e) {
    Set<Expr> members = new LinkedHashSet<>();
    for (Expr arg : e.args()) {
      members.addAll(
          arg.op() == e.op() && arg.arity() <= shop.budget.tuned(FLATTENED_JUNCTION)
              ? arg.args()
              : List.of(arg));
    }
    for (Expr member : members) {
      if (member.op() == Op.NOT && members.contains(member.arg(0))) {
        return exprs.bool(e.op() == Op.OR);
      }
    }
    return exprs.apply(e.op(), List.copyOf(members));
  }

  private Expr equal(Expr a, Expr b) {
    if (a.equals(b)) {
      return exprs.bool(true);
    } else if (a.isInt() && b.isInt()) {
      return compare(shop.sum(a, b), true);
    } else if (isTruthValue(a) || isTruthValue(b)) {
      return isTruthValue(a) ? choice(b, a, exprs.not(a)) : choice(a, b, exprs.not(b));
    }
    return exprs.apply(Op.EQ, a, b);
  }

  private static boolean isTruthValue(Expr e) {
    return e.op() == Op.TRUE || e.op() == Op.FALSE;
  }

  private Expr choice(Expr condition, Expr yes, Expr no) {
    if (isTruthValue(no) && !isTruthValue(yes)) {
      return choice(exprs.not(condition), no, yes);
    }
    return yes.op() == Op.TRUE
        ? exprs.apply(Op.OR, condition, no)
        : yes.op() == Op.FALSE
            ? exprs.apply(Op.AND, exprs.not(condition), no)
            : exprs.apply(Op.ITE, condition, yes, no);
  }

  private Expr compare(Affine term, boolean equation) {
    BigInteger side = term.constant().negate();
    Constraint atom =
        new Constraint(term.form(), equation ? side : null, side, Origin.NONE)
            .normalised(shop.budget);
    if (atom.isContradiction() || atom.form().size() == 0) {
      return exprs.bool(!atom.isContradiction());
    }
    Expr sum = shop.term(new Affine(atom.form(), ZERO));
    return atom.upper() != null
        ? exprs.apply(equation ? Op.EQ : Op.LE, sum, exprs.number(atom.upper()))
        : exprs.not(
            exprs.apply(Op.LE, sum, exprs.number(requireNonNull(atom.lower()).subtract(ONE))));
  }

  /** Takes the multiples of the divisor out of the dividend, which leaves small coefficients. */
  private Expr division(Expr e) {
    BigInteger size = e.arg(1).number().abs();
    Affine dividend = shop.sum(e.arg(0), null);
    LinearForm.Builder multiples = new LinearForm.Builder();
    for (int i = 0; i < dividend.form().size(); i++) {
      BigInteger coefficient = dividend.form().coefficientAt(i);
      boolean small = coefficient.abs().shiftLeft(1).compareTo(size) <= 0;
      multiples.add(
          dividend.form().variableAt(i), small ? ZERO : Integers.roundDiv(coefficient, size));
    }
    Affine whole = new Affine(multiples.build(), Integers.floorDiv(dividend.constant(), size));
    Expr rest =
        exprs.apply(e.op(), shop.term(dividend.plus(size.negate(), whole)), exprs.number(size));
    if (e.op() == Op.MOD) {
      return rest;
    }
    Affine quotient = whole.plus(ONE, shop.sum(rest, null));
    return shop.term(quotient.times(BigInteger.valueOf(e.arg(1).number().signum())));
  }
}
