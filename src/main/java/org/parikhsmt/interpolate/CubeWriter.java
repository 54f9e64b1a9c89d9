package org.parikhsmt.interpolate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/** Writes cubes and their negations as people would: with equations, and no negated bounds. */
final class CubeWriter {
  private final Exprs exprs;
  private final Inequalities inequalities;

  CubeWriter(Exprs exprs, Inequalities inequalities) {
    this.exprs = exprs;
    this.inequalities = inequalities;
  }

  /** That one of the cubes holds. */
  Expr some(List<List<Expr>> cubes) {
    return exprs.apply(
        Op.OR, cubes.stream().map(cube -> exprs.apply(Op.AND, literals(cube, true))).toList());
  }

  /** That none does. */
  Expr none(List<List<Expr>> cubes) {
    List<Expr> units = new ArrayList<>();
    List<Expr> clauses = new ArrayList<>();
    for (List<Expr> cube : cubes) {
      if (cube.size() == 1) {
        units.add(inequalities.negation(cube.get(0)));
      } else {
        clauses.add(exprs.apply(Op.OR, literals(cube, false)));
      }
    }
    clauses.addAll(0, literals(units, true));
    return exprs.apply(Op.AND, clauses);
  }

  private List<Expr> literals(List<Expr> cube, boolean truth) {
    Set<Expr> rest = new LinkedHashSet<>(cube);
    List<Expr> written = new ArrayList<>();
    for (Expr literal : cube) {
      Halfspace side = inequalities.meaning(literal);
      if (!rest.remove(literal)) {
        continue;
      }
      Expr equation =
          side == null
              ? null
              : rest.remove(inequalities.counterpart(literal))
                  ? inequalities.comparison(Op.EQ, side.excess())
                  : residue(side);
      written.add(
          equation != null
              ? new Fact(equation, truth).term(exprs)
              : truth ? literal : inequalities.negation(literal));
    }
    return written;
  }

  /** A bound that leaves a remainder one value, or all but one, as a congruence; otherwise null. */
  private @Nullable Expr residue(Halfspace side) {
    Expr leaf = inequalities.leaves.get(side.form().variableAt(0));
    if (side.form().size() > 1 || leaf.op() != Op.MOD || leaf.function() != null) {
      return null;
    }
    boolean upper = side.form().coefficientAt(0).signum() > 0;
    BigInteger greatest = leaf.arg(1).number().abs().subtract(ONE);
    // The least of the values above the bound.
    BigInteger split = upper ? side.bound().toBig().add(ONE) : side.bound().toBig().negate();
    boolean low = split.equals(ONE);
    return low || split.equals(greatest)
        ? new Fact(exprs.apply(Op.EQ, leaf, exprs.number(low ? ZERO : greatest)), upper == low)
            .term(exprs)
        : null;
  }
}
