package org.parikhsmt.mip.cuts;

import static org.parikhsmt.tuning.Parameter.CUTS_PER_ROUND;
import static org.parikhsmt.tuning.Parameter.CUT_LENGTH;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.FloatProgram;
import org.parikhsmt.mip.program.Implications;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;

/**
 * Keeps the cuts of one relaxation. Each round collects candidates from every family, takes the
 * deepest that are not parallel to each other, and sends those that no longer bind back to a pool.
 */
public final class Separator {
  private static final double LEAST_EFFICACY = 1e-4;
  private static final double PARALLEL = 0.9;

  private final Program program;
  private final DualSimplex simplex;
  private final NodeBounds bounds;
  private final Implications implications;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Deque<Constraint> pool = new ArrayDeque<>();

  public Separator(
      Program program,
      DualSimplex simplex,
      NodeBounds bounds,
      Implications implications,
      Budget budget) {
    this.program = program;
    this.simplex = simplex;
    this.bounds = bounds;
    this.implications = implications;
    this.budget = budget;
  }

  /** Cuts off the simplex's optimal point. The bounds must be those of the root. */
  public List<Constraint> separate() {
    Site site = new Site(simplex, bounds, program, budget);
    MixedRounding rounding = new MixedRounding(site);
    pool.forEach(site::offer);
    new ImplicationCuts(site, implications).separate();
    new Aggregation(site, rounding).separate();
    new ZeroHalf(site, rounding, random).separate();
    fromTableau(site, rounding);
    return select(site);
  }

  /** Gomory's cuts, from the most fractional columns. */
  private void fromTableau(Site site, MixedRounding rounding) {
    RowSum sum = new RowSum(site);
    List<Integer> columns =
        IntStream.range(0, site.lp.n)
            .filter(j -> simplex.isBasic(j) && site.isFractional(j))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> -Math.abs(site.value[j] - Math.rint(site.value[j]))))
            .limit(budget.tuned(CUTS_PER_ROUND))
            .toList();
    for (int column : columns) {
      double[] multipliers = simplex.tableauMultipliers(column);
      sum.clear();
      for (int row = 0; row < multipliers.length; row++) {
        if (Math.abs(multipliers[row]) > 1e-11) {
          sum.addRow(row, multipliers[row]);
        }
      }
      rounding.round(sum);
    }
  }

  private List<Constraint> select(Site site) {
    int longest = budget.tuned(CUT_LENGTH) + site.lp.n / 10;
    site.found.removeIf(cut -> !(cut.efficacy > LEAST_EFFICACY) || cut.columns.length > longest);
    site.found.sort(
        Comparator.comparingDouble(
            cut -> -cut.efficacy / (1 + 2.0 * cut.columns.length / longest)));
    List<Candidate> chosen = new ArrayList<>();
    List<Constraint> cuts = new ArrayList<>();
    double[] dense = new double[site.lp.n];
    long entries = 0;
    for (Candidate candidate : site.found) {
      if (cuts.size() >= budget.tuned(CUTS_PER_ROUND)
          || entries > 10L * longest + site.lp.byRow.start[site.givenRows]) {
        break;
      }
      budget.spend(100 + 2 * entries);
      IntStream.range(0, candidate.columns.length)
          .forEach(t -> dense[candidate.columns[t]] = candidate.normal[t]);
      Constraint cut =
          chosen.stream().anyMatch(other -> other.dot(dense) > PARALLEL)
              ? null
              : candidate.exact.get();
      Arrays.stream(candidate.columns).forEach(j -> dense[j] = 0);
      if (cut != null && Candidate.of(cut, site).efficacy > candidate.efficacy / 2) {
        chosen.add(candidate);
        cuts.add(cut);
        entries += candidate.columns.length;
      }
    }
    return cuts;
  }

  /** Puts cuts into the relaxation, in place of those that do not bind. */
  public void exchange(List<Constraint> cuts) {
    FloatProgram lp = simplex.lp;
    BitSet slack = new BitSet();
    for (int row = program.rows().size(); row < lp.m(); row++) {
      if (simplex.isBasic(lp.n + row)) {
        slack.set(row);
        pool.addFirst(lp.rows.get(row));
      }
    }
    pool.removeAll(new HashSet<>(cuts));
    while (pool.size() > 10 * budget.tuned(CUTS_PER_ROUND)) {
      pool.removeLast();
    }
    simplex.changeRows(slack, cuts);
  }
}
