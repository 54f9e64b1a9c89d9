package org.parikhsmt.linear;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The input constraints from which a derived one follows: a set of their numbers, kept as a DAG of
 * unions so that joining costs constant time.
 */
public final class Origin {
  public static final Origin NONE = new Origin(-1, null, null);

  private final int input;
  private final @Nullable Origin left;
  private final @Nullable Origin right;

  private Origin(int input, @Nullable Origin left, @Nullable Origin right) {
    this.input = input;
    this.left = left;
    this.right = right;
  }

  public static Origin of(int input) {
    return new Origin(input, null, null);
  }

  public Origin and(Origin other) {
    if (other == NONE || other == this) {
      return this;
    }
    return this == NONE ? other : new Origin(-1, this, other);
  }

  /** The numbers of the inputs. */
  public BitSet inputs() {
    BitSet inputs = new BitSet();
    Set<Origin> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Origin> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Origin origin = pending.pop();
      if (origin.input >= 0) {
        inputs.set(origin.input);
      } else if (origin.left != null && origin.right != null && seen.add(origin)) {
        pending.push(origin.left);
        pending.push(origin.right);
      }
    }
    return inputs;
  }
}
