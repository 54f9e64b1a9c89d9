package org.parikhsmt.automaton.meet;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.CLASS_BATCH;
import static org.parikhsmt.tuning.Parameter.CLASS_STATES;
import static org.parikhsmt.tuning.Parameter.QUARTER_ENTRIES;
import static org.parikhsmt.tuning.Parameter.QUARTER_RADIX;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.automaton.meet.Quarter.Digit;
import org.parikhsmt.automaton.meet.Quarter.Hash;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * The meet in little memory, after Schroeppel and Shamir.
 *
 * <p>Each side's states are the sums of a short and a long {@link Quarter}, and are never stored.
 * Equal states are in the same class, so a {@link Matcher} can take one class at a time, and a
 * class is small enough for the processor's cache.
 */
final class Quarters implements Priced.Runner {
  private static final double MOST_ASSIGNMENTS = 0x1p84;

  private final Trimmed system;

  /** The short and the long quarter of the forward side, then those of the backward side. */
  private final List<List<Digit>> parts = new ArrayList<>();

  private final double forward;
  private final double backward;
  private final double classes;

  /** The fastest split and one that needs less memory; none for too many assignments. */
  static List<Quarters> of(Trimmed system) {
    if (!system.isBounded()) {
      return List.of();
    }
    double assignments = 1;
    for (int i = 0; i < system.columns(); i++) {
      assignments *= system.range(i).doubleValue() + 1;
    }
    if (assignments > MOST_ASSIGNMENTS) {
      return List.of();
    }
    List<Digit> digits = new ArrayList<>();
    for (int i = 0; i < system.columns(); i++) {
      BigInteger range = system.range(i);
      for (;
          range.compareTo(BigInteger.valueOf(system.budget().tuned(QUARTER_RADIX))) >= 0;
          range = range.shiftRight(1)) {
        digits.add(new Digit(i, range.subtract(range.shiftRight(1)), 2));
      }
      digits.add(new Digit(i, ONE, range.intValue() + 1));
    }
    digits.sort((first, second) -> second.radix() - first.radix());
    Quarters fast = new Quarters(system, digits, 2.0 / 3);
    return fast.bytes() < 1 << 20
        ? List.of(fast)
        : List.of(fast, new Quarters(system, digits, 0.5));
  }

  /** Gives each long quarter about the given power of its side's assignments. */
  private Quarters(Trimmed system, List<Digit> digits, double power) {
    this.system = system;
    List<Digit> behind = new ArrayList<>(digits);
    List<Digit> ahead = take(behind, Math.sqrt(Quarter.size(digits)));
    forward = Quarter.size(ahead);
    backward = Quarter.size(behind);
    for (List<Digit> side : List.of(ahead, behind)) {
      parts.add(side);
      parts.add(
          take(
              side,
              Math.min(
                  system.budget().tuned(QUARTER_ENTRIES),
                  1.5 * Math.pow(Quarter.size(side), power))));
    }
    // A class is one run of the long quarter for each short entry, and starting a run is slow.
    // So runs are long, unless that would take a class out of the cache.
    double entries = Quarter.size(parts.get(1));
    double longRuns = Math.min(forward / system.budget().tuned(CLASS_STATES), entries / 64);
    classes = Math.max(1, Math.max(longRuns, Math.min(forward / Matcher.CACHED, entries / 8)));
  }

  /** Moves digits to a new list while their assignments stay within a limit. */
  private static List<Digit> take(List<Digit> digits, double limit) {
    List<Digit> taken = new ArrayList<>();
    double size = 1;
    for (int i = 0; i < digits.size(); ) {
      if (size * digits.get(i).radix() <= limit) {
        size *= digits.get(i).radix();
        taken.add(digits.remove(i));
      } else {
        i++;
      }
    }
    return taken;
  }

  double work() {
    double runs = classes * (2 * Quarter.size(parts.get(0)) + Quarter.size(parts.get(2)));
    return Matcher.workPerState(classSize()) * (2 * forward + backward)
        + Matcher.WORK_PER_RUN * runs
        + Quarter.WORK_PER_ENTRY * entries()
        + (double) setUpWork();
  }

  double bytes() {
    return Quarter.BYTES_PER_ENTRY * entries()
        + 20 * classes
        + Matcher.bytes(classSize(), system.budget().tuning());
  }

  private long setUpWork() {
    return 3000 + system.columns() * (500 + 100L * system.rows());
  }

  private double classSize() {
    return Math.max(forward, backward) / classes;
  }

  private double entries() {
    double entries = 0;
    for (List<Digit> part : parts) {
      entries += Quarter.size(part);
    }
    return entries;
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters statistics) {
    budget.spend(setUpWork());
    int count = classes < 2 ? 1 : primeFrom((int) classes);
    Hash key = hash(Quarter.PRIME);
    Hash residue = hash(count);
    Quarter[] quarters = new Quarter[parts.size()];
    for (int q = 0; q < quarters.length; q++) {
      boolean fromB = q == 2;
      quarters[q] =
          new Quarter(
              parts.get(q),
              q < 2 ? 1 : -1,
              fromB ? key : key.from(0),
              fromB ? residue : residue.from(0),
              budget);
    }
    double affordable =
        1
            + ((double) budget.memory() - bytes())
                / Matcher.bytes(classSize(), system.budget().tuning());
    try (Workers workers =
        new Workers(
            (int) Math.min(Math.min(threads, affordable), 1 + count / budget.tuned(CLASS_BATCH)))) {
      Matcher[] matchers = new Matcher[workers.threads()];
      for (int lane = 0; lane < matchers.length; lane++) {
        matchers[lane] =
            new Matcher(system, quarters, count, classSize(), budget.fork(() -> false));
      }
      BigInteger[] counts = search(matchers, count, workers, budget, statistics);
      return counts == null ? new Emptiness.Empty() : system.accept(counts);
    }
  }

  /** Takes the batches' results in order, so that the threads change nothing but the time. */
  private static BigInteger @Nullable [] search(
      Matcher[] matchers, int count, Workers workers, Budget budget, Counters statistics) {
    Matcher.Result[] results = new Matcher.Result[matchers.length];
    for (int next = 0; next < count; next += budget.tuned(CLASS_BATCH) * matchers.length) {
      int first = next;
      workers.each(
          matchers.length,
          lane -> {
            int from = first + lane * budget.tuned(CLASS_BATCH);
            results[lane] =
                matchers[lane].match(from, Math.min(count, from + budget.tuned(CLASS_BATCH)));
          });
      for (Matcher.Result result : results) {
        statistics.add("states", result.states());
        budget.spend(result.work());
        if (result.solution() != null) {
          return result.solution().toArray(new BigInteger[0]);
        }
      }
    }
    return null;
  }

  /** A fixed pseudo-random combination of the rows, with b as its origin. */
  private Hash hash(long modulus) {
    SplittableRandom random = new SplittableRandom(modulus);
    BigInteger[] columns = system.zeros();
    BigInteger origin = ZERO;
    for (int j = 0; j < system.rows(); j++) {
      BigInteger weight = BigInteger.valueOf(random.nextLong(1, Math.max(2, modulus)));
      origin = origin.add(weight.multiply(system.side(j)));
      for (int i = 0; i < columns.length; i++) {
        columns[i] = columns[i].add(weight.multiply(system.coefficient(j, i)));
      }
    }
    return new Hash(modulus, origin.mod(BigInteger.valueOf(modulus)).longValue(), columns);
  }

  private static int primeFrom(int least) {
    int candidate = least;
    for (int divisor = 2; divisor * divisor <= candidate; divisor++) {
      if (candidate % divisor == 0) {
        candidate++;
        divisor = 1;
      }
    }
    return candidate;
  }
}
