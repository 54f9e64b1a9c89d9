package org.parikhsmt.rewrite;

import static org.parikhsmt.tuning.Parameter.NEST_TERMS;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/**
 * Replaces {@code div} and {@code mod} by a variable for each quotient. No divisor may be zero:
 * {@link FunctionRemoval} takes those.
 */
public final class DivisionRemoval extends OperatorRemoval {

  private final Leaves leaves = new Leaves();
  private final Map<Division, Affine> quotients = new HashMap<>();
  private final Map<Affine, Affine> names = new HashMap<>();

  public DivisionRemoval(Workbench bench) {
    super(bench, Trait.DIVISION);
  }

  @Override
  Expr spell(Expr e, Budget budget) {
    BigInteger divisor = e.arg(1).number();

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
}
