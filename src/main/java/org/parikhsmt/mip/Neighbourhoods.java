package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.NEIGHBOURHOOD_CUT_ROUNDS;
import static org.parikhsmt.tuning.Parameter.NEIGHBOURHOOD_WORK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.program.Program;

/**
 * Large neighbourhood search: fixes most integer columns, and searches what is left for a limited
 * time. Each kind of neighbourhood grows when it is exhausted, and shrinks when the time runs out.
 */
final class Neighbourhoods {
  private static final String NAME = "neighbourhood-search";

  private enum Kind {
    /**
     * Leaves open what the relaxation has fractional (RENS: Berthold 2014). It needs no incumbent.
     */
    ROUNDINGS,
    /**
     * Leaves open where the relaxation and the incumbent differ (RINS: Danna, Rothberg and Le Pape
     * 2005).
     */
    DIFFERENCES,
    /** Leaves open whole rows that share columns. */
    NEARBY_ROWS,
    /** Leaves open whole rows, chosen at random. */
    RANDOM_ROWS
  }

  private final Program program;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Counters counters;
  private final SplittableRandom random;
  private final int[] integers;
  private final IntList[] rowsOf;

  /** For each kind, the share of the integer columns that it leaves open. */
  private final Map<Kind, Double> sizes = new EnumMap<>(Kind.class);

  private double @Nullable [] relaxed;
  private @Nullable ProgramSearch search;
  private Kind kind = Kind.ROUNDINGS;
  private long workLeft;
  private int rounds;

  /** The neighbourhoods since the last that held a better solution. */
  int idle;

  Neighbourhoods(
      Program program, Incumbent incumbent, long seed, Budget budget, Counters counters) {
    this.program = program;
    this.incumbent = incumbent;
    this.budget = budget;
    this.counters = counters;
    random = new SplittableRandom(seed);
    integers = IntStream.range(0, program.columns()).filter(j -> !program.reals().get(j)).toArray();
    rowsOf = new IntList[program.columns()];
    Arrays.setAll(rowsOf, j -> new IntList());
    for (int i = 0; i < program.rows().size(); i++) {
      for (int j : program.rows().get(i).form().variables()) {
        rowsOf[j].add(i);
      }
    }
  }

  void relaxed(double[] point) {
    relaxed = point;
  }

  /** Goes on for about that much work. */
  void advance(long work) {
    ProgramSearch current = search != null ? search : next();
    if (current == null) {
      budget.spend(work);
      return;
    }
    long before = budget.spent();
    boolean open = current.advance(work) == ProgramSearch.Status.OPEN;
    workLeft -= budget.spent() - before;
    if (!open || workLeft < 0) {
      sizes.put(kind, Math.min(0.9, size() * (open ? 0.75 : 1.25)));
      search = null;
      idle++;
    }
  }

  private double size() {
    return sizes.getOrDefault(kind, 0.3);
  }

  private @Nullable ProgramSearch next() {
    double[] best = incumbent.point();
    double[] guide = relaxed;
    kind = best == null ? Kind.ROUNDINGS : Kind.values()[rounds % Kind.values().length];
    if (guide == null && (kind == Kind.ROUNDINGS || kind == Kind.DIFFERENCES)) {
      kind = Kind.NEARBY_ROWS;
    }
    double[] centre = kind == Kind.ROUNDINGS ? guide : best;
    if (centre == null) {
      return null;
    }
    BitSet open = new BitSet();
    for (int j = 0; guide != null && j < centre.length; j++) {
      double other =
          kind == Kind.ROUNDINGS
              ? Math.rint(guide[j])
              : kind == Kind.DIFFERENCES ? guide[j] : centre[j];
      open.set(
          j,
          !program.reals().get(j)
              && (Double.isNaN(centre[j]) || Math.abs(other - centre[j]) > 1e-4));
    }
    openRows(open);
    List<Range> box = new ArrayList<>(program.box());
    for (int j : integers) {
      if (!open.get(j)) {
        box.set(j, Range.point(box.get(j).nearest(Integers.nearest(centre[j]))));
      }
    }
    budget.spend(100L * box.size());
    counters.add("neighbourhoods", 1);
    workLeft = (long) (budget.tuned(NEIGHBOURHOOD_WORK) * Math.sqrt(1 + rounds++ / 4.0));
    search =
        new ProgramSearch(
            program.within(box),
            Relay.forPart(NAME, () -> idle = 0, incumbent),
            budget.tuned(NEIGHBOURHOOD_CUT_ROUNDS),
            budget,
            new Counters());
    return search;
  }

  /** Adds the columns of some rows until enough are open. */
  private void openRows(BitSet open) {
    int wanted = (int) (size() * integers.length) - open.cardinality();
    BitSet seen = (BitSet) open.clone();
    IntList reached = IntList.of(open.stream().toArray());
    for (int tries = 0; wanted > 0 && tries < 4 * program.columns(); tries++) {
      int from =
          kind == Kind.RANDOM_ROWS || reached.isEmpty() || tries % 64 == 63
              ? random.nextInt(program.columns())
              : reached.get(random.nextInt(reached.size()));
      int[] columns =
          rowsOf[from].isEmpty()
              ? new int[] {from}
              : program
                  .rows()
                  .get(rowsOf[from].get(random.nextInt(rowsOf[from].size())))
                  .form()
                  .variables();
      budget.spend(50 + 5L * columns.length);
      for (int t = 0, first = random.nextInt(columns.length);
          t < columns.length && wanted > 0;
          t++) {
        int j = columns[(first + t) % columns.length];
        if (!seen.get(j)) {
          seen.set(j);
          reached.add(j);
          open.set(j);
          wanted -= program.reals().get(j) ? 0 : 1;
        }
      }
    }
  }
}
