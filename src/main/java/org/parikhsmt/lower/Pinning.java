package org.parikhsmt.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Walk;

/** Puts fixed values in place of variables while one term is lowered, and notes which it used. */
final class Pinning {
  private final Exprs exprs;
  private final FixedValues fixed;
  private final Map<Expr, Expr> pinned = new HashMap<>();
  private final List<Expr> relied = new ArrayList<>();

  Pinning(Exprs exprs, FixedValues fixed) {
    this.exprs = exprs;
    this.fixed = fixed;
  }

  /** The term with the number of each fixed variable in its place. */
  Expr pinned(Expr term) {
    Walk.postOrder(
        term,
        pinned::containsKey,
        e ->
            pinned.put(
                e,
                e.arity() == 0
                    ? fixed.valueOf(e)
                    : exprs.applyBounded(
                        e.builtin(),
                        e.indices(),
                        e.args().stream().map(pinned::get).toArray(Expr[]::new))));
    return requireNonNull(pinned.get(term));
  }

  /** The constant that an argument comes to; otherwise refuses its user as that construct. */
  Expr constant(Expr argument, Expr user, String construct) {
    Expr value = argument.isConstant() ? argument : pinned(argument);
    if (!value.isConstant()) {
      throw new Unsupported(user, construct);
    }
    relyOn(argument);
    return value;
  }

  /** The operator of a division on new arguments, with a constant as its divisor. */
  Expr divided(Expr division, Expr dividend, Expr divisor) {
    Builtin op = division.builtin();
    String varying = "non-linear division ('" + op.symbol() + "' by a term that is not constant)";
    return exprs.apply(op, List.of(), dividend, constant(divisor, division, varying));
  }

  /** Notes that the pinned form of a term has become part of the result. */
  void relyOn(Expr term) {
    relied.add(term);
  }

  /**
   * The lowered form of an asserted formula, made safe for cores. A core that lacks the assertion
   * which fixed a variable must not profit from its value, so the result holds whenever the
   * variable has another. The conjuncts that needed no lowering hold in any case.
   */
  Expr guard(Expr given, Expr lowered) {
    List<Expr> cases = new ArrayList<>();
    for (Expr variable : Walk.variables(relied)) {
      if (fixed.isOptional(variable)) {
        cases.add(exprs.not(exprs.apply(Op.EQ, variable, fixed.valueOf(variable))));
      }
    }
    if (cases.isEmpty()) {
      return lowered;
    }
    cases.add(lowered);
    List<Expr> conjuncts = new ArrayList<>();
    for (Fact conjunct : FixedValues.conjuncts(given)) {
      if (conjunct.formula().isCore()) {
        conjuncts.add(conjunct.term(exprs));
      }
    }
    conjuncts.add(exprs.apply(Op.OR, cases));
    return exprs.apply(Op.AND, conjuncts);
  }
}
