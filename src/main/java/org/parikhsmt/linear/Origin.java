package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The input constraints from which a derived one follows, as a DAG, so that joining costs constant
 * time. Over inputs that are {@linkplain #traced traced} it also records how, with the
 * coefficients; {@link Derivation} reads that. Over others, every operation is a plain union.
 */
public sealed class Origin {
  /** No input. In a sum it is {@code 0 = 0}. */
  public static final Origin NONE = new Origin(-1, null, null);

  /** How a traced constraint is made from the left and the right one. */
  enum Rule {
    INPUT,
    /** Left plus factor times right, side by side. */
    SUM,
    /** Left divided by the factor, with its sides rounded inwards. */
    DIVISION,
    /** The tighter sides of two constraints on one form. */
    INTERSECTION
  }

  /** An origin that knows its last step. */
  static final class Step extends Origin {
    final Rule rule;
    final BigInteger factor;

    private Step(Rule rule, int input, Origin left, BigInteger factor, Origin right) {
      super(input, left, right);
      this.rule = rule;
      this.factor = factor;
    }
  }

  final int input;
  final @Nullable Origin left;
  final @Nullable Origin right;

  private Origin(int input, @Nullable Origin left, @Nullable Origin right) {
    this.input = input;
    this.left = left;
    this.right = right;
  }

  public static Origin of(int input) {
    return new Origin(input, null, null);
  }

  /** An input whose consequences keep their coefficients. */
  public static Origin traced(int input) {
    return new Step(Rule.INPUT, input, NONE, ONE, NONE);
  }

  public boolean isTraced() {
    return this instanceof Step;
  }

  /** Both, by a step that is not recorded. */
  public Origin and(Origin other) {
    if (other == NONE || other == this) {
      return this;
    }
    return this == NONE ? other : new Origin(-1, this, other);
  }

  /** This constraint plus a multiple of the other. */
  public Origin plus(BigInteger factor, Origin other) {
    return other.isTraced() && (isTraced() || this == NONE)
        ? new Step(Rule.SUM, -1, this, factor, other)
        : and(other);
  }

  public Origin minus(BigInteger factor, Origin other) {
    return other.isTraced() ? plus(factor.negate(), other) : and(other);
  }

  public Origin dividedBy(BigInteger divisor) {
    return isTraced() ? new Step(Rule.DIVISION, -1, this, divisor, NONE) : this;
  }

  /** This constraint and another on the same form. */
  public Origin intersect(Origin other) {
    return isTraced() && other.isTraced()
        ? new Step(Rule.INTERSECTION, -1, this, ONE, other)
        : and(other);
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
