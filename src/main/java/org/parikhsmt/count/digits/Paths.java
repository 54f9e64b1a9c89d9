package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.parikhsmt.limit.Budget;

/**
 * All transitions of an automaton, kept backwards. Every state was reached from the start, so a
 * walk back from acceptance never meets a dead end, and each walk is one solution.
 */
public final class Paths implements Iterable<BigInteger[]> {
  private final Reading reading;
  private final Budget budget;

  /** For each digit, the predecessors of the states after it. */
  private final int[][] byZero;

  private final int[][] byOne;
  private final boolean accepting;
  private long bytes;

  public Paths(Reading reading, Budget budget) {
    this.reading = reading;
    this.budget = budget;
    byZero = new int[reading.digits().size()][];
    byOne = new int[byZero.length][];
    Optional<DigitAutomaton> automaton = DigitAutomaton.of(reading, budget);
    accepting = automaton.isPresent() && record(new LayerMerge(automaton.get(), budget));
  }

  private boolean record(LayerMerge run) {
    for (int t = 0; run.remaining() > 0; t++) {
      run.advance(bytes);
      Layer layer = run.layer();
      byZero[t] = Arrays.copyOf(layer.byZero, layer.size);
      byOne[t] = Arrays.copyOf(layer.byOne, layer.size);
      bytes += 80 + 8L * layer.size;
    }
    return run.layer().size > 0;
  }

  public long bytes() {
    return bytes;
  }

  /** The value of every column in each solution. */
  @Override
  public Iterator<BigInteger[]> iterator() {
    return accepting ? new Walk() : Collections.emptyIterator();
  }

  /** Depth first, zeros before ones. */
  private final class Walk implements Iterator<BigInteger[]> {
    private final ColumnValues values = new ColumnValues(reading);

    /** A stack of the ones not yet tried: the digit, and the state before it. */
    private final int[] openDigits = new int[byZero.length + 1];

    private final int[] openStates = new int[byZero.length + 1];
    private int open = 1;

    Walk() {
      openDigits[0] = byZero.length;
    }

    @Override
    public boolean hasNext() {
      return open > 0;
    }

    @Override
    public BigInteger[] next() {
      if (open == 0) {
        throw new NoSuchElementException();
      }
      int from = openDigits[--open];
      int state = openStates[open];
      budget.spend(50 + 5L * from);
      if (from < byZero.length) {
        values.set(reading.digits().get(from), true);
      }
      for (int t = from - 1; t >= 0; t--) {
        int zero = byZero[t][state];
        int one = byOne[t][state];
        if (zero != Layer.NONE && one != Layer.NONE) {
          openDigits[open] = t;
          openStates[open++] = one;
        }
        values.set(reading.digits().get(t), zero == Layer.NONE);
        state = zero == Layer.NONE ? one : zero;
      }
      return values.values();
    }
  }
}
