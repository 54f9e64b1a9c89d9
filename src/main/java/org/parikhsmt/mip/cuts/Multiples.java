package org.parikhsmt.mip.cuts;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;

/** The multipliers of some equations, in true units: the recipe of a {@link RowSum}. */
final class Multiples {
  /** The binary places of multipliers that are no short fractions. */
  private static final int PLACES = 50;

  private final Site site;
  private final int[] rows;
  private final double[] multipliers;

  /** Those of a sum, divided by a number. */
  Multiples(RowSum sum, double divisor, Site site) {
    this.site = site;
    int n = site.lp.n;
    rows =
        Arrays.stream(sum.support.toArray())
            .filter(k -> k >= n && sum.entries[k] != 0)
            .map(k -> k - n)
            .toArray();
    multipliers =
        Arrays.stream(rows)
            .mapToDouble(i -> sum.entries[n + i] / site.lp.scale[n + i] / divisor)
            .toArray();
    site.budget.spend(150 + 10L * sum.support.size());
  }

  /**
   * Their common denominator if they look like short fractions, which gives a clean cut; else a
   * power of two.
   */
  BigInteger denominator() {
    long common = 1;
    int places = 0;
    for (int r = 0; r < multipliers.length; r++) {
      places = Math.max(places, Math.getExponent(site.lp.scale[site.lp.n + rows[r]]));
      long factor = common == 0 ? 0 : denominator(Math.abs(multipliers[r] * (double) common));
      common = (double) factor * (double) common < 0x1p40 ? factor * common : 0;
    }
    return common > 0 ? BigInteger.valueOf(common) : ONE.shiftLeft(PLACES + places);
  }

  /** By continued fractions; 0 if no fraction is much closer than its length would explain. */
  private static long denominator(double number) {
    double rest = number;
    double before = 0;
    double denominator = 1;
    while (denominator * Math.max(1, number * denominator) < 1e10) {
      double product = number * denominator;
      if (Math.abs(product - Math.rint(product)) <= 1e-12 * product) {
        return (long) denominator;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * denominator + before;
      before = denominator;
      denominator = next;
    }
    return 0;
  }

  /** A form that is zero at every point, from the multipliers times a factor, rounded. */
  LinearForm equation(BigInteger factor) {
    LinearForm.Builder sum = new LinearForm.Builder();
    for (int r = 0; r < rows.length; r++) {
      BigInteger multiplier = Integers.nearest(multipliers[r] * factor.doubleValue());
      LinearForm form = site.lp.rows.get(rows[r]).form();
      site.budget.spend(200 + 120L * form.size());
      sum.add(site.lp.n + rows[r], multiplier);
      sum.add(multiplier.negate(), form);
    }
    return sum.build();
  }
}
