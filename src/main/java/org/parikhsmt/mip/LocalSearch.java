package org.parikhsmt.mip;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;
import static org.parikhsmt.tuning.Parameter.SAMPLED_MOVES;
import static org.parikhsmt.tuning.Parameter.TABU_TENURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.program.Program;

/**
 * Walks from point to point until no row is violated. Each step repairs a violated row by the best
 * of some moves, and at a local minimum the violated rows gain weight (after Luteberget and Sartor
 * 2023). Where exactly one of some 0/1 columns is 1, a move passes that 1 on, so the row never
 * breaks.
 */
final class LocalSearch {
  private static final String NAME = "local-search";

  private final Program program;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Cutoff cutoff;
  private final Assignment at;
  private final SplittableRandom random;
  private final double[] least;
  private final double[] most;

  /**
   * For each column, the row in which it takes turns at being 1, or -1; for such a row, whose turn
   * it is.
   */
  private final int[] groups;

  private final int[] holders;

  /** The step before which each column may not move again. */
  private final long[] frozenUntil;

  private long steps;
  private boolean started;

  // The best move of the current step.
  private int bestColumn;
  private int bestPartner;
  private double bestChange;
  private double bestGain;

  /** The work since it last found a solution. */
  long idleWork;

  LocalSearch(Program program, Incumbent incumbent, long seed, Budget budget) {
    this.program = program;
    this.incumbent = incumbent;
    this.budget = budget;
    cutoff = new Cutoff(program, incumbent, budget);
    at = new Assignment(program);
    random = new SplittableRandom(seed);
    least =
        program.box().stream()
            .mapToDouble(
                r -> r.lower() == null ? Double.NEGATIVE_INFINITY : r.lower().doubleValue())
            .toArray();
    most =
        program.box().stream()
            .mapToDouble(
                r -> r.upper() == null ? Double.POSITIVE_INFINITY : r.upper().doubleValue())
            .toArray();
    frozenUntil = new long[least.length];
    groups = new int[least.length];
    holders = new int[at.costRow];
    Arrays.fill(groups, -1);
    for (int row = 0; row < at.costRow; row++) {
      Constraint given = program.rows().get(row);
      int[] members = given.form().variables();
      if (given.range().equals(Range.point(ONE))
          && Arrays.stream(members)
              .allMatch(
                  j -> groups[j] < 0 && isBit(j) && given.form().coefficientOf(j).equals(ONE))) {
        int group = row;
        Arrays.stream(members).forEach(j -> groups[j] = group);
      }
    }
    budget.spend(100L * at.rows.size());
  }

  private boolean isBit(int column) {
    return least[column] == 0 && most[column] == 1 && !program.reals().get(column);
  }

  /** Goes on for about that much work. */
  void advance(long work) {
    if (cutoff.update() || !started) {
      restart();
    }
    for (long stop = budget.spent() + work; budget.spent() < stop; ) {
      if (at.violated.isEmpty()) {
        complete();
        return;
      }
      step();
      idleWork += at.work;
      budget.spend(at.work + 100);
      at.work = 0;
    }
  }

  /** From the incumbent, or else from the point nearest to the origin. */
  private void restart() {
    double[] best = incumbent.point();
    Arrays.fill(holders, -1);
    for (int j = 0; j < least.length; j++) {
      at.value[j] = Math.max(least[j], Math.min(most[j], best == null ? 0 : best[j]));
      if (groups[j] >= 0) {
        holders[groups[j]] = holders[groups[j]] < 0 || at.value[j] == 1 ? j : holders[groups[j]];
        at.value[j] = 0;
      }
    }
    Arrays.stream(holders).filter(j -> j >= 0).forEach(j -> at.value[j] = 1);
    at.restart(
        cutoff.approximate
            - (program.reals().isEmpty()
                ? 0
                : 1e-4 * (1 + Math.min(1e300, Math.abs(cutoff.approximate)))));
    started = true;
  }

  private void step() {
    steps++;
    bestColumn = -1;
    bestGain = Double.NEGATIVE_INFINITY;
    int row = at.violated.get(random.nextInt(at.violated.size()));
    int length = at.rows.length(row);
    int first = random.nextInt(Math.max(1, length));
    for (int t = 0, left = budget.tuned(SAMPLED_MOVES); t < length && left > 0; t++) {
      int p = at.rows.start[row] + (first + t) % length;
      at.work += 8;
      left -= repairWith(at.rows.index[p], at.shortfall(row) / at.rows.value[p]);
    }
    if (bestGain <= 1e-9) {
      at.weight[row]++;
    }
    if (bestColumn >= 0 && (bestGain > -1e-9 || random.nextInt(1000) == 0)) {
      move(bestColumn, bestChange);
      if (bestPartner >= 0) {
        move(bestPartner, -bestChange);
        holders[groups[bestColumn]] = bestColumn;
      }
    }
  }

  /** Tries the moves that change a column by about this much, and counts them. */
  private int repairWith(int column, double wanted) {
    double rounded =
        program.reals().get(column)
            ? wanted
            : Math.signum(wanted) * Math.ceil(Math.abs(wanted) - 1e-9);
    double change =
        Math.max(least[column], Math.min(most[column], at.value[column] + rounded))
            - at.value[column];
    int group = groups[column];
    if (change == 0 || Math.abs(change) > 1e12) {
      return 0;
    } else if (group < 0 || change > 0) {
      consider(column, change, group < 0 ? -1 : holders[group]);
      return 1;
    }
    int count = Math.min(at.rows.length(group), budget.tuned(SAMPLED_MOVES) / 2 + 2);
    for (int t = 0, first = random.nextInt(at.rows.length(group)); t < count; t++) {
      int other = at.rows.index[at.rows.start[group] + (first + t) % at.rows.length(group)];
      if (other != column) {
        consider(other, 1, column);
      }
    }
    return count;
  }

  private void consider(int column, double change, int partner) {
    double gain =
        frozenUntil[column] > steps ? Double.NEGATIVE_INFINITY : at.gain(column, change, partner);
    if (gain > bestGain) {
      bestGain = gain;
      bestColumn = column;
      bestChange = change;
      bestPartner = partner;
    }
  }

  private void move(int column, double change) {
    at.move(column, change);
    frozenUntil[column] = steps + 2 + random.nextInt(budget.tuned(TABU_TENURE));
  }

  /** Fixes the integers, and has the exact search check them and find the reals. */
  private void complete() {
    List<Range> box = new ArrayList<>(program.box());
    for (int j = program.reals().nextClearBit(0);
        j < box.size();
        j = program.reals().nextClearBit(j + 1)) {
      box.set(j, Range.point(box.get(j).nearest(Integers.nearest(at.value[j]))));
    }
    new ProgramSearch(
            program.within(box),
            Relay.forPart(NAME, () -> idleWork = 0, incumbent),
            0,
            budget,
            new Counters())
        .advance(Long.MAX_VALUE / 4);
    idleWork += budget.tuned(PROBE_WORK);
    started = false;
  }
}
