package org.parikhsmt.count.digits;

import java.util.Arrays;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;

/**
 * Computes an automaton's layers one after another, in two buffers. Since a {@link Step} keeps keys
 * in order, the next layer is the merge of two sorted streams, and nothing is hashed.
 */
final class LayerMerge {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  /** The states between two looks at the budget. */
  private static final int BATCH = 1 << 12;

  /** Sorts after every key. */
  private static final long END = Long.MAX_VALUE;

  private final DigitAutomaton automaton;
  private final Budget budget;
  private Layer layer;
  private Layer spare;
  private int position;

  LayerMerge(DigitAutomaton automaton, Budget budget) {
    this(automaton, 0, new Layer(automaton.words), budget);
  }

  /** Resumes after that many digits, and will overwrite the layer. */
  LayerMerge(DigitAutomaton automaton, int position, Layer layer, Budget budget) {
    this.automaton = automaton;
    this.position = position;
    this.layer = layer;
    this.budget = budget;
    spare = new Layer(automaton.words);
  }

  /** The current layer, valid until the next {@link #advance}. */
  Layer layer() {
    return layer;
  }

  int position() {
    return position;
  }

  int remaining() {
    return layer.size == 0 ? 0 : automaton.steps.size() - position;
  }

  long bytes() {
    return layer.bytes() + spare.bytes();
  }

  /** Reads one digit. Others hold that many bytes of the budget's memory. */
  void advance(long heldElsewhere) {
    Step step = automaton.steps.get(position);
    Layer next = spare;
    if (next.byZero.length < 2L * layer.size) {
      long capacity = 2L * layer.size + layer.size / 4;
      next.keys = new long[reserve(capacity * layer.words, heldElsewhere + 8 * capacity)];
      next.byZero = new int[(int) capacity];
      next.byOne = new int[(int) capacity];
    }
    next.size = layer.words == 1 && step.isNarrow() ? mergeWords(step, next) : merge(step, next);
    next.limbs = layer.limbs + (layer.nearlyFull ? 1 : 0);
    long length = (long) next.size * next.limbs;
    if (next.counts.length < length) {
      next.counts = new long[reserve(length + length / 4, heldElsewhere)];
    }
    addCounts(next);
    spare = layer;
    layer = next;
    position++;
  }

  private int reserve(long longs, long heldElsewhere) {
    budget.require(heldElsewhere + bytes() + 8 * longs);
    if (longs > LONGEST_ARRAY) {
      throw new LimitReached(LimitReached.Limit.MEMORY);
    }
    return (int) longs;
  }

  /** {@link #merge} for keys of one word, which is nearly always enough. */
  private int mergeWords(Step step, Layer next) {
    long[] keys = layer.keys;
    int size = layer.size;
    int count = 0;
    int zero = -1;
    int one = -1;
    long afterZero = Step.DEAD;
    long afterOne = Step.DEAD;
    budget.spend(size * step.cost());
    while (true) {
      while (afterZero == Step.DEAD) {
        afterZero = ++zero < size ? step.apply(keys[zero], false) : END;
      }
      while (afterOne == Step.DEAD) {
        afterOne = ++one < size ? step.apply(keys[one], true) : END;
      }
      long key = Math.min(afterZero, afterOne);
      if (key == END) {
        return count;
      }
      next.keys[count] = key;
      next.byZero[count] = afterZero == key ? zero : Layer.NONE;
      next.byOne[count++] = afterOne == key ? one : Layer.NONE;
      afterZero = afterZero == key ? Step.DEAD : afterZero;
      afterOne = afterOne == key ? Step.DEAD : afterOne;
    }
  }

  /** Fills in the keys and predecessors of the next layer, and returns its size. */
  private int merge(Step step, Layer next) {
    long[] afterZero = new long[layer.words];
    long[] afterOne = new long[layer.words];
    int zero = survivor(step, false, 0, afterZero);
    int one = survivor(step, true, 0, afterOne);
    int count = 0;
    while (zero < layer.size || one < layer.size) {
      int order = Arrays.compare(afterZero, afterOne);
      System.arraycopy(
          order <= 0 ? afterZero : afterOne, 0, next.keys, count * layer.words, layer.words);
      next.byZero[count] = order <= 0 ? zero : Layer.NONE;
      next.byOne[count++] = order >= 0 ? one : Layer.NONE;
      zero = order <= 0 ? survivor(step, false, zero + 1, afterZero) : zero;
      one = order >= 0 ? survivor(step, true, one + 1, afterOne) : one;
    }
    return count;
  }

  /** The first state from the given one on that has a successor, which goes into the key. */
  private int survivor(Step step, boolean one, int from, long[] key) {
    for (int state = from; state < layer.size; state++) {
      budget.spend(step.cost() + key.length);
      System.arraycopy(layer.keys, state * key.length, key, 0, key.length);
      if (step.apply(key, one)) {
        return state;
      }
    }
    key[0] = END;
    return layer.size;
  }

  private void addCounts(Layer next) {
    long[] counts = layer.counts;
    int limbs = layer.limbs;
    long tops = 0;
    for (int state = 0; state < next.size; state++) {
      if (state % BATCH == 0) {
        budget.spend(50 + 2L * limbs * Math.min(BATCH, next.size - state));
      }
      int zero = next.byZero[state] * limbs;
      int one = next.byOne[state] * limbs;
      int to = state * next.limbs;
      long carry = 0;
      for (int i = 0; i < limbs; i++) {
        carry += (zero < 0 ? 0 : counts[zero + i]) + (one < 0 ? 0 : counts[one + i]);
        next.counts[to + i] = carry & Field.WORD_MASK;
        carry >>>= Field.WORD;
      }
      if (next.limbs > limbs) {
        next.counts[to + limbs] = carry;
      }
      tops |= next.counts[to + next.limbs - 1];
    }
    next.nearlyFull = tops >>> (Field.WORD - 1) != 0;
  }
}
