package org.parikhsmt.linear;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays the steps of a traced {@link Origin} on the inputs. Each step is a valid inference
 * whatever the solver meant by it, so a contradiction that comes out is a certificate. Steps that
 * only keep feasibility, case splits and automata leave none.
 */
public final class Derivation {
  private Derivation() {}

  /** Whether the origin's steps lead from the inputs, by their numbers, to a contradiction. */
  public static boolean refutes(Origin root, IntFunction<Constraint> inputs) {
    Map<Origin, Constraint> known = new HashMap<>();
    known.put(Origin.NONE, Constraint.zero(Affine.of(ZERO), Origin.NONE));
    Deque<Origin> open = new ArrayDeque<>(List.of(root));
    while (open.peek() instanceof Origin.Step step) {
      Constraint left = known.get(step.left);
      Constraint right = known.get(step.right);
      if (left == null || right == null) {
        open.push(requireNonNull(left == null ? step.left : step.right));
        continue;
      }
      Constraint result =
          step.rule == Origin.Rule.INPUT ? inputs.apply(step.input) : apply(step, left, right);
      if (result == null || result.isContradiction()) {
        return result != null;
      }
      known.put(open.pop(), result);
    }
    return false;
  }

  /** Null if the rule does not fit. */
  private static @Nullable Constraint apply(Origin.Step step, Constraint left, Constraint right) {
    if (step.rule == Origin.Rule.SUM) {
      return Constraint.of(
          left.form().plus(step.factor, right.form()),
          left.range().plus(right.range().times(step.factor)),
          step);
    }
    if (step.rule == Origin.Rule.DIVISION) {
      LinearForm form = left.form().dividedBy(step.factor);
      return form.times(step.factor).equals(left.form())
          ? Constraint.of(form, left.range().dividedBy(step.factor), step)
          : null;
    }
    return left.form().equals(right.form()) ? left.intersect(right) : null;
  }
}
