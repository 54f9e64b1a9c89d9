package org.parikhsmt.automaton;

/**
 * The automaton of one bounded row, unrolled: layer i reads the count of column i, and a state is
 * the sum so far. It shows every count that lies on an accepting run (Trick 2003), and a cut
 * through it explains why one does not (Gange, Stuckey and Szymanek 2011). Sets of states are
 * bitsets from zero to the target.
 */
public final class LayeredAutomaton {
  /** A set of transitions. */
  public interface Counts {
    boolean has(int column, int count);
  }

  /** Takes transitions. */
  public interface Sink {
    void accept(int column, int count);
  }

  private final long[] weights;
  private final int[] sizes;
  private final int target;
  private final int words;

  /** Column i has a positive weight, and counts from zero to below its size. */
  public LayeredAutomaton(long[] weights, int[] sizes, int target) {
    this.weights = weights;
    this.sizes = sizes;
    this.target = target;
    words = (target >> 6) + 1;
  }

  /** Reports each allowed count that lies on no accepting run over allowed counts. */
  public void findUseless(Counts allowed, Sink useless) {
    long[][] accepting = backward(allowed);
    long[] reached = start();
    for (int column = 0; column < sizes.length; column++) {
      long[] next = new long[words];
      for (int count = 0; count < sizes[column]; count++) {
        if (!allowed.has(column, count)) {
          continue;
        }
        if (leadsInto(reached, step(column, count), accepting[column + 1])) {
          addRaised(next, reached, step(column, count));
        } else {
          useless.accept(column, count);
        }
      }
      reached = next;
    }
  }

  /**
   * Given allowed counts without an accepting run, reports counts among the candidates that must
   * stay forbidden for that. The other candidates can all be allowed at once.
   */
  public void cut(Counts allowed, Counts candidates, Sink needed) {
    long[][] accepting = backward(allowed);
    assert (accepting[0][0] & 1) == 0 : "there is an accepting run";
    long[] reached = start();
    for (int column = 0; column < sizes.length; column++) {
      long[] next = new long[words];
      for (int count = 0; count < sizes[column]; count++) {
        if (!candidates.has(column, count)) {
          continue;
        }
        if (leadsInto(reached, step(column, count), accepting[column + 1])) {
          needed.accept(column, count);
        } else {
          addRaised(next, reached, step(column, count));
        }
      }
      reached = next;
    }
  }

  private long[] start() {
    long[] states = new long[words];
    states[0] = 1;
    return states;
  }

  /** A step beyond the target leaves every set. */
  private int step(int column, int count) {
    return (int) Math.min(64L * words, weights[column] * count);
  }

  /** For each layer, the states from which the target can be reached. */
  private long[][] backward(Counts allowed) {
    long[][] sets = new long[sizes.length + 1][words];
    sets[sizes.length][target >> 6] = 1L << target;
    for (int column = sizes.length - 1; column >= 0; column--) {
      for (int count = 0; count < sizes[column]; count++) {
        if (allowed.has(column, count)) {
          for (int word = 0; word < words; word++) {
            sets[column][word] |= read(sets[column + 1], 64 * word + step(column, count));
          }
        }
      }
    }
    return sets;
  }

  private boolean leadsInto(long[] from, int step, long[] to) {
    for (int word = 0; word < words; word++) {
      if ((from[word] & read(to, 64 * word + step)) != 0) {
        return true;
      }
    }
    return false;
  }

  private void addRaised(long[] to, long[] from, int step) {
    for (int word = 0; word < words; word++) {
      to[word] |= read(from, 64 * word - step);
    }
  }

  /** The 64 bits from a position on, which may lie outside the set. */
  private long read(long[] set, int bit) {
    int word = bit >> 6;
    long low = word >= 0 && word < words ? set[word] : 0;
    long high = word >= -1 && word + 1 < words ? set[word + 1] : 0;
    return low >>> bit | high << 1 << ~bit;
  }
}
