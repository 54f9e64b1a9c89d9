package org.parikhsmt.mip.cuts;

import static org.parikhsmt.tuning.Parameter.CUTS_PER_ROUND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.mip.lp.FloatProgram;

/**
 * Sums of integer rows that are halved and rounded (Caprara and Fischetti 1996), such as those of
 * odd cycles. Gaussian elimination modulo 2 looks for a sum with an odd side, whose rows are tight
 * and whose odd columns are at their bounds (Koster, Zymolka and Kutschka 2009).
 */
final class ZeroHalf {
  /** A sum of rows modulo 2, over the variables that are not at a bound. */
  private static final class Parity {
    final BitSet columns = new BitSet();
    final BitSet rows = new BitSet();
    boolean odd;
    double slack;
  }

  private final Site site;
  private final FloatProgram lp;
  private final MixedRounding rounding;
  private final RowSum sum;

  /** The columns that are not at a bound, furthest first. */
  private final int[] inside;

  private final List<Parity> parities = new ArrayList<>();
  private final IntList rows = new IntList();

  /**
   * The sets of rows whose cuts are violated, with a price that grows with their slack and their
   * size.
   */
  private final Map<BitSet, Double> violated = new LinkedHashMap<>();

  ZeroHalf(Site site, MixedRounding rounding, SplittableRandom random) {
    this.site = site;
    this.rounding = rounding;
    lp = site.lp;
    sum = new RowSum(site);
    double[] keys = new double[lp.n];
    Arrays.setAll(keys, j -> -site.distance(j) * (1 + 1e-3 * random.nextDouble()));
    inside =
        IntStream.range(0, lp.n)
            .filter(j -> site.whole.get(j) && site.distance(j) > 1e-6)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> keys[j]))
            .mapToInt(j -> j)
            .toArray();
    int[] places = new int[lp.n];
    Arrays.fill(places, -1);
    IntStream.range(0, inside.length).forEach(place -> places[inside[place]] = place);
    for (int row = 0; row < lp.m(); row++) {
      if (site.whole.get(lp.n + row)
          && lp.scale[lp.n + row] < 0x1p12
          && site.distance(lp.n + row) < 0.9) {
        read(row, places);
      }
    }
    Collections.shuffle(parities, new Random(random.nextLong()));
  }

  private void read(int row, int[] places) {
    Parity parity = new Parity();
    LinearForm form = lp.rows.get(row).form();
    site.budget.spend(100 + 10L * form.size());
    parity.odd = isOddAtBound(lp.n + row);
    for (int t = 0; t < form.size(); t++) {
      int j = form.variableAt(t);
      if (form.coefficientAt(t).testBit(0)) {
        parity.odd ^= isOddAtBound(j);
        if (places[j] >= 0) {
          parity.columns.set(places[j]);
        }
      }
    }
    if (parity.odd || !parity.columns.isEmpty()) {
      parity.rows.set(rows.size());
      parity.slack = site.distance(lp.n + row);
      rows.add(row);
      parities.add(parity);
    }
  }

  private boolean isOddAtBound(int variable) {
    return Math.abs((site.isHigh(variable) ? site.upper[variable] : site.lower[variable]) % 2) == 1;
  }

  void separate() {
    long stop = site.budget.spent() + 2_000L * (lp.m() + lp.byRow.size());
    parities.forEach(this::examine);
    for (int place = 0; place < inside.length && site.budget.spent() < stop; place++) {
      Parity pivot = null;
      site.budget.spend(8L * parities.size());
      for (Parity parity : parities) {
        if (parity.columns.get(place) && (pivot == null || price(parity) < price(pivot))) {
          pivot = parity;
        }
      }
      if (pivot != null && pivot.slack < site.distance(inside[place])) {
        parities.remove(pivot);
        eliminate(place, pivot);
      }
    }
    violated.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(site.budget.tuned(CUTS_PER_ROUND))
        .forEach(entry -> round(entry.getKey()));
  }

  private void round(BitSet chosen) {
    sum.clear();
    chosen.stream().map(rows::get).forEach(row -> sum.addRow(row, lp.scale[lp.n + row] / 2));
    rounding.round(sum);
  }

  private static double price(Parity parity) {
    return 1e4 * parity.slack + parity.rows.cardinality() + parity.columns.cardinality();
  }

  private void eliminate(int place, Parity pivot) {
    for (Parity parity : parities) {
      if (parity.columns.get(place)) {
        site.budget.spend(100 + (rows.size() + inside.length) / 16);
        parity.columns.xor(pivot.columns);
        parity.rows.xor(pivot.rows);
        parity.odd ^= pivot.odd;
        parity.slack += pivot.slack;
        examine(parity);
      }
    }
  }

  private void examine(Parity parity) {
    double loss = parity.odd ? parity.slack : 1;
    for (int place = parity.columns.nextSetBit(0);
        place >= 0 && loss < 1;
        place = parity.columns.nextSetBit(place + 1)) {
      loss += site.distance(inside[place]);
    }
    if (loss < 0.95) {
      violated.putIfAbsent(
          (BitSet) parity.rows.clone(), Math.sqrt(parity.rows.cardinality()) / (1 - loss));
    }
  }
}
