package org.parikhsmt.automaton.digits;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;

/**
 * The automata of single constraints, whose variables are tracks. A state is what is left of the
 * right side (Wolper and Boigelot 2000). Each digit 1 subtracts its coefficient. At the end of a
 * round every variable has been written as {@code d - 2 x}, so what is left is divided by -2. There
 * are about as many states in a layer as the coefficients add up to.
 */
public final class LinearSets extends Unfolding {
  /**
   * The constraint on the digits still to come: their sum is at most the side, or at least the
   * side, or congruent to it.
   *
   * @param order 1 for at most, -1 for at least, 0 for congruent
   * @param modulus 0 for an equation
   */
  private record Rest(int order, BigInteger side, BigInteger modulus) {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Rest that
          && order == that.order
          && side.equals(that.side)
          && modulus.equals(that.modulus);
    }

    @Override
    public int hashCode() {
      return (31 * side.hashCode() + modulus.hashCode()) * 3 + order;
    }

    Rest minus(BigInteger amount) {
      BigInteger less = side.subtract(amount);
      return new Rest(order, modulus.signum() == 0 ? less : less.mod(modulus), modulus);
    }

    /** Null if no digits can satisfy it. */
    @Nullable Rest halved() {
      if (order != 0) {
        BigInteger half = order > 0 ? side.shiftRight(1).negate() : side.negate().shiftRight(1);
        return new Rest(-order, half, modulus);
      }
      boolean odd = modulus.testBit(0);
      BigInteger even = odd && side.testBit(0) ? side.add(modulus) : side;
      return even.testBit(0)
          ? null
          : new Rest(0, ZERO, odd ? modulus : modulus.shiftRight(1)).minus(even.shiftRight(1));
    }
  }

  private static final long IMPOSSIBLE = -1;

  private final LinearForm form;
  private final Map<Rest, Integer> numbers = new HashMap<>();
  private final List<Rest> rests = new ArrayList<>();

  private LinearSets(LinearForm form, Budget budget) {
    super(budget);
    this.form = form;
  }

  /** {@code term <= 0}. */
  public static VectorAutomaton atMostZero(Affine term, Budget budget) {
    return of(term, 1, ZERO, budget);
  }

  /** {@code term = 0}. */
  public static VectorAutomaton zero(Affine term, Budget budget) {
    return of(term, 0, ZERO, budget);
  }

  /** The term is a multiple of a positive modulus. */
  public static VectorAutomaton multiple(Affine term, BigInteger modulus, Budget budget) {
    return of(term, 0, modulus, budget);
  }

  private static VectorAutomaton of(Affine term, int order, BigInteger modulus, Budget budget) {
    LinearSets sets = new LinearSets(term.form(), budget);
    return sets.unfold(
        term.form().variables(), sets.key(new Rest(order, ZERO, modulus).minus(term.constant())));
  }

  private long key(@Nullable Rest rest) {
    if (rest == null) {
      return IMPOSSIBLE;
    }
    Integer number = numbers.putIfAbsent(rest, rests.size());
    if (number != null) {
      return number;
    }
    allocate(160 + rest.side().bitLength() / 8);
    rests.add(rest);
    return rests.size() - 1L;
  }

  @Override
  long step(int layer, long key, int digit) {
    if (key == IMPOSSIBLE) {
      return IMPOSSIBLE;
    }
    Rest rest = rests.get((int) key);
    budget.spend(150 + rest.side().bitLength() / 8);
    Rest after = digit == 0 ? rest : rest.minus(form.coefficientAt(layer));
    return key(layer + 1 < form.size() ? after : after.halved());
  }

  @Override
  boolean accepts(long key) {
    if (key == IMPOSSIBLE) {
      return false;
    }
    Rest rest = rests.get((int) key);
    return rest.side().signum() == 0 || rest.side().signum() == rest.order();
  }
}
