package org.parikhsmt.interpolate;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Widens a cube that fixes a sum, if the premises refute it by a congruence: where they allow only
 * 4, 8 and 20, {@code x = 6} becomes {@code x mod 4 != 0}. The modulus is the greatest common
 * divisor of the differences between the values in their models, so each model at least halves it.
 */
final class ResidueClasses {
  private ResidueClasses() {}

  /** A refuted cube that follows from the given one. */
  static List<Expr> widen(
      List<Expr> cube, Premises premises, Inequalities inequalities, Workshop shop) {
    for (Expr literal : cube) {
      Halfspace side = inequalities.meaning(literal);
      Expr other = inequalities.counterpart(literal);
      if (side == null
          || !cube.contains(other)
          || !inequalities.isWhole(side.form())
          || side.form().coefficientAt(0).signum() < 0) {
        continue;
      }
      List<Expr> rest = new ArrayList<>(cube);
      rest.removeAll(List.of(literal, requireNonNull(other)));
      Expr sum = inequalities.leaves.term(new Affine(side.form(), ZERO), shop.exprs);
      Expr apart = otherResidue(sum, side.bound().toBig(), rest, premises, shop);
      if (apart != null) {
        rest.add(apart);
        return rest;
      }
    }
    return cube;
  }

  /**
   * That the sum lacks the residue of all its values under the premises; null if the value has it.
   */
  private static @Nullable Expr otherResidue(
      Expr sum, BigInteger value, List<Expr> rest, Premises premises, Workshop shop) {
    Exprs exprs = shop.exprs;
    BigInteger first = null;
    BigInteger modulus = ZERO;
    List<Expr> cube = new ArrayList<>(rest);
    cube.add(exprs.bool(true));
    for (Valuation model; (model = premises.check(cube).model()) != null; ) {
      BigInteger seen = new Evaluator(model).value(sum);
      first = first == null ? seen : first;
      modulus = modulus.gcd(seen.subtract(first));
      boolean single = modulus.signum() == 0;
      if (!single && value.subtract(first).mod(modulus).signum() == 0) {
        return null;
      }
      Expr same =
          exprs.apply(
              Op.EQ,
              single ? sum : exprs.apply(Op.MOD, sum, exprs.number(modulus)),
              exprs.number(single ? first : first.mod(modulus)));
      cube.set(rest.size(), exprs.not(same));
    }
    return modulus.signum() == 0 ? null : cube.get(rest.size());
  }
}
