package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;

/**
 * Finds solutions by their number. The paths into a state are numbered with those that end in a
 * zero first, so the counts say which way to walk back.
 *
 * <p>Of T layers only every sqrt(T)-th is kept. The ones between are computed again, one stretch at
 * a time, and all walks cross a stretch together.
 */
public final class Unranking {
  private final DigitAutomaton automaton;
  private final Budget budget;
  private final BigInteger[] ranks;
  private final int[] states;
  private final List<ColumnValues> values = new ArrayList<>();
  private long held;

  private Unranking(Reading reading, List<BigInteger> ranks, Budget budget) {
    automaton = DigitAutomaton.of(reading, budget).orElseThrow();
    this.budget = budget;
    this.ranks = ranks.toArray(new BigInteger[0]);
    states = new int[ranks.size()];
    for (int i = 0; i < states.length; i++) {
      budget.spend(5L * reading.digits().size());
      values.add(new ColumnValues(reading));
    }
  }

  /** The value of every column, for each rank; ranks go from 0 to below the count. */
  public static List<BigInteger[]> solutions(
      Reading reading, List<BigInteger> ranks, Budget budget, Consumer<Supplier<String>> progress) {
    return new Unranking(reading, ranks, budget).walk(progress);
  }

  private List<BigInteger[]> walk(Consumer<Supplier<String>> progress) {
    int digits = automaton.steps.size();
    int stride = (int) Math.sqrt(digits) + 1;
    Deque<Layer> checkpoints = checkpoints(stride, progress);
    while (!checkpoints.isEmpty()) {
      Layer checkpoint = checkpoints.pop();
      int from = checkpoints.size() * stride;
      progress.accept(() -> "walking back, digit " + from + " of " + digits);
      cross(checkpoint, from, Math.min(digits, from + stride));
      held -= checkpoint.bytes();
    }
    return values.stream().map(ColumnValues::values).toList();
  }

  private Deque<Layer> checkpoints(int stride, Consumer<Supplier<String>> progress) {
    Deque<Layer> checkpoints = new ArrayDeque<>();
    LayerMerge run = new LayerMerge(automaton, budget);
    while (run.remaining() > 0) {
      progress.accept(() -> "digit " + run.position() + " of " + automaton.steps.size());
      if (run.position() % stride == 0) {
        Layer copy = run.layer().copy();
        checkpoints.push(copy);
        held += copy.bytes();
      }
      run.advance(held);
      budget.require(held + run.bytes());
    }
    return checkpoints;
  }

  private void cross(Layer checkpoint, int from, int to) {
    List<Layer> layers = new ArrayList<>(List.of(checkpoint));
    LayerMerge run = new LayerMerge(automaton, from, checkpoint.copy(), budget);
    long bytes = held;
    while (run.position() < to) {
      run.advance(bytes);
      Layer copy = run.layer().copy();
      layers.add(copy);
      bytes += copy.bytes();
      budget.require(bytes + run.bytes());
    }
    for (int t = to - 1; t >= from; t--) {
      Layer before = layers.get(t - from);
      Layer after = layers.get(t - from + 1);
      Digit digit = automaton.reading.digits().get(t);
      for (int i = 0; i < states.length; i++) {
        budget.spend(30L * before.limbs);
        int zero = after.byZero[states[i]];
        int one = after.byOne[states[i]];
        boolean isOne = zero == Layer.NONE;
        if (!isOne && one != Layer.NONE) {
          BigInteger zeros = before.count(zero);
          isOne = ranks[i].compareTo(zeros) >= 0;
          ranks[i] = isOne ? ranks[i].subtract(zeros) : ranks[i];
        }
        values.get(i).set(digit, isOne);
        states[i] = isOne ? one : zero;
      }
    }
  }
}
