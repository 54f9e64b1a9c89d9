package org.parikhsmt.automaton.sweep;

import static org.parikhsmt.tuning.Parameter.PAGE_SHIFT;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.tuning.Tuning;

/** The sweep's inner loop beside {@link System#arraycopy} on the same pages, in words a second. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class SweepBenchmark {
  /** Reported as the row ":words" of each benchmark. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Counter {
    public long words;

    @Setup(Level.Iteration)
    public void reset() {
      words = 0;
    }
  }

  @Param({"1", "16", "256"})
  public int megabytes;

  private Bits set;
  private Shifter shifter;

  /** The letter moves states by a quarter of the set, so three quarters of it are written. */
  private int skipped;

  @Setup
  public void fill() {
    set = new Bits((long) megabytes << 23, Tuning.DEFAULT.get(PAGE_SHIFT));
    SplittableRandom random = new SplittableRandom(1);
    for (long bit = 0; bit < set.capacity(); bit += Long.SIZE) {
      set.add(bit, random.nextLong());
    }
    shifter = new Shifter(set, new Workers(1), Tuning.DEFAULT);
    skipped = set.pages.length / 4;
  }

  @Benchmark
  public void shiftOr(Counter counter) {
    long distance = (long) skipped * set.pageWords * Long.SIZE + 12_345;
    shifter.shiftOr(set, distance, 0, set.capacity(), null);
    counter.words += (long) (set.pages.length - skipped) * set.pageWords;
  }

  @Benchmark
  public void arraycopy(Counter counter) {
    for (int p = 0; p + skipped < set.pages.length; p++) {
      System.arraycopy(set.pages[p + skipped], 0, set.pages[p], 0, set.pageWords);
    }
    counter.words += (long) (set.pages.length - skipped) * set.pageWords;
  }
}
