package org.parikhsmt.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/** Bound propagation through one side of one row, for any caller's store of bounds. */
public final class ImpliedBounds {
  /** The bounds known so far; null where there is none. */
  public interface Known {
    @Nullable BigInteger bound(int variable, boolean upper);

    /** The bounds of a real variable are rounded outwards. */
    default boolean isReal(int variable) {
      return false;
    }
  }

  /** Takes a tighter bound for the variable at a position of the form, and may store it at once. */
  public interface Sink {
    void accept(int term, boolean upper, BigInteger value);
  }

  private ImpliedBounds() {}

  /** Which bound of its variable takes a term furthest from the row's side. */
  public static boolean restsOnUpper(LinearForm form, int term, boolean atMost) {
    return atMost == form.coefficientAt(term).signum() < 0;
  }

  /** Propagates {@code form <= side}, or {@code form >= side}; false if the bounds rule it out. */
  public static boolean propagate(
      LinearForm form, boolean atMost, BigInteger side, Known known, Sink sink, Budget budget) {
    BigInteger room = side;
    int unbounded = -1;
    budget.spend(60 + 60L * form.size());
    for (int i = 0; i < form.size(); i++) {
      BigInteger end = known.bound(form.variableAt(i), restsOnUpper(form, i, atMost));
      if (end != null) {
        budget.spend(Integers.cost(form.coefficientAt(i), end) + (room.bitLength() >> 5));
        room = room.subtract(form.coefficientAt(i).multiply(end));
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = i;
      }
    }
    room = atMost ? room : room.negate();
    if (unbounded < 0 && room.signum() < 0) {
      return false;
    }
    for (int i = Math.max(0, unbounded); i < (unbounded < 0 ? form.size() : unbounded + 1); i++) {
      budget.spend(Integers.cost(form.coefficientAt(i), room) - 30);
      boolean upper = !restsOnUpper(form, i, atMost);
      BigInteger end = known.bound(form.variableAt(i), !upper);
      BigInteger size = form.coefficientAt(i).abs();
      BigInteger steps =
          known.isReal(form.variableAt(i))
              ? Integers.ceilDiv(room, size)
              : Integers.floorDiv(room, size);
      BigInteger value = (end == null ? ZERO : end).add(upper ? steps : steps.negate());
      BigInteger old = known.bound(form.variableAt(i), upper);
      if (old == null || value.compareTo(old) * (upper ? 1 : -1) < 0) {
        sink.accept(i, upper, value);
      }
    }
    return true;
  }
}
