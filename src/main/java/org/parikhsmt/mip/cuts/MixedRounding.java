package org.parikhsmt.mip.cuts;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.parikhsmt.math.IntList;

/**
 * Rounds a sum of equations into a cut, in floating point (Gomory 1960; Marchand and Wolsey 2001).
 * Each variable is measured from one of its bounds, which gives {@code sum of c * t = b} with
 * {@code t >= 0}. If b has the fractional part f, then {@code sum of w * t >= 1}, where w is {@code
 * c / f} or {@code -c / (1 - f)}, whichever is positive. An integer's c may first be changed by any
 * integer.
 */
final class MixedRounding {
  /** A fractional part nearer to an integer gives a cut that rounding errors spoil. */
  private static final double LEAST_FRACTION = 0.005;

  private static final int DIVISORS = 6;

  private final Site site;
  private final DistanceCut cut;

  // The current equation, and its terms in true units.
  private RowSum equation;
  private final IntList variables = new IntList();
  private final double[] coefficients;
  private final boolean[] high;

  MixedRounding(Site site) {
    this.site = site;
    cut = new DistanceCut(site);
    equation = new RowSum(site);
    coefficients = new double[site.value.length];
    high = new boolean[coefficients.length];
  }

  /** Offers the cut of the equation as it is. */
  void round(RowSum sum) {
    if (read(sum) && efficacy(1) > 0) {
      offer(1);
    }
  }

  /** Offers the best cut of some fractions of the equation. */
  void search(RowSum sum) {
    if (!read(sum)) {
      return;
    }
    IntList inside = new IntList();
    Set<Double> divisors = new LinkedHashSet<>();
    for (int v = 0; v < variables.size() && divisors.size() < DIVISORS; v++) {
      int k = variables.get(v);
      if (k < site.lp.n && site.whole.get(k) && site.distance(k) > 1e-3) {
        inside.add(k);
        divisors.add(Math.abs(coefficients[k]));
      }
    }
    double best = 0;
    double divisor = 0;
    for (double other : divisors) {
      double efficacy = efficacy(other);
      divisor = efficacy > best ? other : divisor;
      best = Math.max(best, efficacy);
    }
    if (best == 0) {
      return;
    }
    for (double other : new double[] {divisor / 2, divisor / 4, divisor / 8}) {
      double efficacy = efficacy(other);
      divisor = efficacy > 1.001 * best ? other : divisor;
      best = Math.max(best, efficacy);
    }
    for (int v = 0; v < Math.min(inside.size(), 2 * DIVISORS); v++) {
      int k = inside.get(v);
      high[k] = !high[k];
      double efficacy = Double.isFinite(end(k)) ? efficacy(divisor) : 0;
      high[k] ^= efficacy <= 1.001 * best;
      best = Math.max(best, efficacy);
    }
    if (efficacy(divisor) > 0) {
      offer(divisor);
    }
  }

  /** False if it has a variable without a bound. */
  private boolean read(RowSum next) {
    equation = next;
    variables.clear();
    site.budget.spend(10L * equation.support.size());
    for (int s = 0; s < equation.support.size(); s++) {
      int k = equation.support.get(s);
      if (equation.entries[k] != 0) {
        variables.add(k);
        coefficients[k] = equation.entries[k] / site.lp.scale[k];
        high[k] = site.isHigh(k);
        if (!Double.isFinite(end(k)) && !site.whole.get(k)) {
          return false;
        }
      }
    }
    return true;
  }

  private double end(int variable) {
    return high[variable] ? site.upper[variable] : site.lower[variable];
  }

  /** Leaves the cut in {@link #cut} if the result is positive. */
  private double efficacy(double divisor) {
    double violation = violation(divisor);
    if (!(violation > 1e-4)) {
      return 0;
    }
    double fraction = fraction(divisor);
    cut.clear();
    for (int v = 0; v < variables.size(); v++) {
      int k = variables.get(v);
      cut.add(k, high[k], weight(k, divisor, fraction));
    }
    return violation / cut.length();
  }

  private double fraction(double divisor) {
    double side = 0;
    for (int v = 0; v < variables.size(); v++) {
      int k = variables.get(v);
      side -= Double.isFinite(end(k)) ? coefficients[k] / divisor * end(k) : 0;
    }
    return Math.abs(side) < 1e9 ? side - Math.floor(side) : 0;
  }

  private double violation(double divisor) {
    site.budget.spend(30 + 12L * variables.size());
    double fraction = fraction(divisor);
    double violation = Math.min(fraction, 1 - fraction) < LEAST_FRACTION ? 0 : 1;
    for (int v = 0; v < variables.size() && violation > 0; v++) {
      int k = variables.get(v);
      double distance = Math.abs(site.value[k] - end(k));
      double weight = distance == 0 ? 0 : weight(k, divisor, fraction);
      violation -= weight == 0 ? 0 : weight * distance;
    }
    return violation;
  }

  private double weight(int variable, double divisor, double fraction) {
    double c = (high[variable] ? -1 : 1) * coefficients[variable] / divisor;
    if (site.lower[variable] == site.upper[variable]) {
      return 0;
    } else if (!site.whole.get(variable)) {
      return c > 0 ? c / fraction : -c / (1 - fraction);
    }
    double rest = c - Math.rint(c);
    if (Math.abs(rest) < 1e-11 * Math.abs(c)) {
      return 0;
    }
    return rest > 0
        ? Math.min(rest / fraction, (1 - rest) / (1 - fraction))
        : Math.min((1 + rest) / fraction, -rest / (1 - fraction));
  }

  private void offer(double divisor) {
    Set<Integer> turned = new HashSet<>();
    for (int v = 0; v < variables.size(); v++) {
      if (high[variables.get(v)] != site.isHigh(variables.get(v))) {
        turned.add(variables.get(v));
      }
    }
    Multiples multiples = new Multiples(equation, divisor, site);
    cut.offer(
        violation(divisor),
        () -> new ExactCut(site, k -> site.isHigh(k) != turned.contains(k)).rounded(multiples));
  }
}
