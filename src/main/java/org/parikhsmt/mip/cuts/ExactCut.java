package org.parikhsmt.mip.cuts;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Integers;
import org.parikhsmt.mip.lp.FloatProgram;
import org.parikhsmt.mip.program.ShortForm;

/**
 * Derives cuts in integers. Floating point has only chosen the multipliers and the bounds from
 * which to measure, and any choice gives a true cut. {@code theory.linear.GomoryCut} differs: its
 * row is exact, and its bounds are literals that the cut must name.
 *
 * <p>An inequality over the distances of the variables from their bounds is an {@link Affine} that
 * is at least zero. Each method gives null if it would need a bound that is missing.
 */
final class ExactCut {
  /** The significant bits of a finished cut's largest scaled coefficient. */
  private static final int BITS = 26;

  /** A scaled coefficient that is shorter than the largest by this many bits is dropped. */
  private static final int DYNAMISM = 19;

  private final Site site;
  private final FloatProgram lp;
  private final IntPredicate high;

  /** The predicate says which variables are measured from their upper bounds. */
  ExactCut(Site site, IntPredicate high) {
    this.site = site;
    this.high = high;
    lp = site.lp;
  }

  /** The cut of {@link MixedRounding}. */
  @Nullable Constraint rounded(Multiples multiples) {
    BigInteger modulus = multiples.denominator();
    Affine equation = overDistances(multiples.equation(modulus));
    BigInteger rest = equation.constant().negate().mod(modulus);
    BigInteger lack = modulus.subtract(rest);
    LinearForm.Builder weights = new LinearForm.Builder();
    for (int t = 0; t < equation.form().size(); t++) {
      int k = equation.form().variableAt(t);
      BigInteger c = equation.form().coefficientAt(t);
      if (site.whole.get(k)) {
        c = c.mod(modulus);
        c = c.compareTo(rest) <= 0 ? c : c.subtract(modulus);
      }
      weights.add(k, c.signum() > 0 ? c.multiply(lack) : c.negate().multiply(rest));
    }
    return rest.signum() == 0
        ? null
        : overColumns(new Affine(weights.build(), rest.multiply(lack).negate()));
  }

  /** The cut of {@link SequentialPairing}. */
  @Nullable Constraint paired(List<Multiples> path) {
    BigInteger factor = path.get(path.size() - 1).denominator();
    Affine cut = Affine.of(ZERO);
    for (Multiples multiples : path) {
      Affine next = overDistances(multiples.equation(factor));
      BigInteger rise = cut.constant().subtract(next.constant());
      if (rise.signum() < 0
          || Arrays.stream(next.form().variables()).anyMatch(k -> end(k) == null)) {
        return null;
      }
      LinearForm.Builder growth = new LinearForm.Builder();
      for (int t = 0; t < next.form().size(); t++) {
        int k = next.form().variableAt(t);
        BigInteger more =
            next.form().coefficientAt(t).subtract(cut.form().coefficientOf(k)).max(ZERO);
        growth.add(k, site.whole.get(k) ? more.min(rise) : more);
      }
      cut = new Affine(cut.form().plus(ONE, growth.build()), next.constant());
    }
    return overColumns(cut);
  }

  private @Nullable BigInteger end(int variable) {
    return site.range(variable).end(high.test(variable));
  }

  /** A variable without that bound is measured from zero. */
  private Affine overDistances(LinearForm form) {
    site.budget.spend(500L * form.size());
    LinearForm turned = form.part(high);
    return new Affine(
        form.plus(TWO.negate(), turned), form.valueAt(k -> requireNonNullElse(end(k), ZERO)));
  }

  private @Nullable Constraint overColumns(Affine inequality) {
    LinearForm.Builder form = new LinearForm.Builder();
    BigInteger constant = inequality.constant().negate();
    for (int t = 0; t < inequality.form().size(); t++) {
      int k = inequality.form().variableAt(t);
      BigInteger end = end(k);
      if (end == null) {
        return null;
      } else if (!site.range(k).isPoint()) {
        BigInteger weight =
            high.test(k)
                ? inequality.form().coefficientAt(t)
                : inequality.form().coefficientAt(t).negate();
        LinearForm own = k < lp.n ? LinearForm.variable(k) : lp.rows.get(k - lp.n).form();
        site.budget.spend(150L * own.size());
        form.add(weight, own);
        constant = constant.subtract(weight.multiply(end));
      }
    }
    Affine excess = new Affine(form.build(), constant);
    return excess.form().size() == 0 ? null : shortened(excess);
  }

  /** Rounds each coefficient in the direction that costs nothing at the column's nearer bound. */
  private @Nullable Constraint shortened(Affine given) {
    site.budget.spend(500L * given.form().size());
    Affine excess = given.primitive(site.budget);
    LinearForm form = excess.form();
    int top = Integer.MIN_VALUE;
    int widest = Integer.MIN_VALUE;
    for (int t = 0; t < form.size(); t++) {
      top = Math.max(top, scaledBits(form.variableAt(t), form.coefficientAt(t)));
      widest = Math.max(widest, Math.getExponent(lp.scale[form.variableAt(t)]));
    }
    int shift = Math.max(0, top - widest - BITS);
    int least = top - shift - DYNAMISM;
    ShortForm rounded =
        ShortForm.of(
            form,
            shift,
            site.bounds::range,
            (j, floor, ceiling) -> {
              BigInteger near = site.isHigh(j) ? ceiling : floor;
              boolean droppable =
                  Double.isFinite(
                      form.coefficientOf(j).signum() > 0 ? site.lower[j] : site.upper[j]);
              return scaledBits(j, near) < least && droppable ? ZERO : near;
            });
    if (rounded == null) {
      return null;
    }
    BigInteger side = excess.constant().negate();
    if (rounded.form().part(site.whole::get).size() < rounded.form().size()) {
      return new Constraint(rounded.form(), null, rounded.side(side), Origin.NONE);
    }
    BigInteger common = rounded.form().gcd(site.budget).max(ONE);
    BigInteger floor = Integers.floorDiv(side.subtract(rounded.least()), common.shiftLeft(shift));
    return new Constraint(rounded.form().dividedBy(common), null, floor, Origin.NONE);
  }

  private int scaledBits(int column, BigInteger coefficient) {
    return coefficient.abs().bitLength() + Math.getExponent(lp.scale[column]);
  }
}
