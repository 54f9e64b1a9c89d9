package org.parikhsmt.rewrite;

import static org.parikhsmt.tuning.Parameter.NEST_TERMS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * Replaces {@code div} and {@code mod} by a variable for each quotient. A division by zero gets a
 * variable too, whose value is open but depends on the dividend alone.
 */
public final class DivisionRemoval extends OperatorRemoval {
  private record ByZero(Op op, Expr dividend, Expr result) {}

  private final Leaves leaves = new Leaves();
  private final Map<Division, Affine> quotients = new HashMap<>();
  private final Map<Affine, Affine> names = new HashMap<>();
  private final List<ByZero> byZero = new ArrayList<>();

  public DivisionRemoval(Workbench bench) {
    super(bench, Op.DIV, Op.MOD);
  }

  @Override
  Expr spell(Expr e, Budget budget) {
    BigInteger divisor = e.arg(1).number();
    if (divisor.signum() == 0) {
      return unspecified(e.op(), e.arg(0), budget);
    }
    int known = leaves.count();
    bench.log.onPop(() -> leaves.truncate(known));
    Division division =
        new Division(shortened(leaves.difference(e.arg(0), null, budget)), divisor.abs());
    Affine quotient = quotient(division, budget);
    return term(
        e.op() == Op.DIV
            ? quotient.times(BigInteger.valueOf(divisor.signum()))
            : division.remainder(quotient));
  }

  /** A remainder repeats its dividend, so a long one gets a name. */
  private Affine shortened(Affine sum) {
    Affine name = sum.form().size() <= bench.tuning.get(NEST_TERMS) ? sum : names.get(sum);
    if (name == null) {
      name = leaves.variable(bench.fresh("dividend", Sort.INT));
      bench.log.put(names, sum, name);
      require(bench.exprs.apply(Op.EQ, term(name), term(sum)));
    }
    return name;
  }

  private Affine quotient(Division division, Budget budget) {
    Affine linear = division.linearQuotient(budget);
    Affine quotient = linear != null ? linear : quotients.get(division);
    if (quotient == null) {
      quotient = leaves.variable(bench.fresh("quotient", Sort.INT));
      bench.log.put(quotients, division, quotient);
      Exprs exprs = bench.exprs;
      Expr remainder = term(division.remainder(quotient));
      require(exprs.apply(Op.GE, remainder, exprs.number(division.remainders().least())));
      require(exprs.apply(Op.LE, remainder, exprs.number(division.remainders().greatest())));
    }
    return quotient;
  }

  private Expr term(Affine sum) {
    return leaves.term(sum, bench.exprs);
  }

  private Expr unspecified(Op op, Expr dividend, Budget budget) {
    Exprs exprs = bench.exprs;
    Expr result = bench.fresh("unspecified", Sort.INT);
    for (ByZero other : byZero) {
      budget.spend(300);
      if (other.op() == op) {
        require(
            exprs.apply(
                Op.IMPLIES,
                exprs.apply(Op.EQ, dividend, other.dividend()),
                exprs.apply(Op.EQ, result, other.result())));
      }
    }
    bench.log.add(byZero, new ByZero(op, dividend, result));
    return result;
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    for (ByZero division : byZero) {
      (division.op() == Op.DIV ? model.divByZero() : model.modByZero())
          .put(evaluator.value(division.dividend()), evaluator.value(division.result()));
    }
  }
}
