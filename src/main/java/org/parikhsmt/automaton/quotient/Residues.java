package org.parikhsmt.automaton.quotient;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Optional;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.Integers;

/**
 * The quotient of one row by one of its coefficients.
 *
 * <p>With positive coefficients, a path's length is its sum, so the shortest path to b's residue is
 * a solution unless it exceeds b: the residue table of the coin problem. With unbounded columns of
 * both signs, any path can be completed. Only upper bounds can leave the question open.
 */
final class Residues implements Priced.Runner {
  private final Trimmed system;
  private final int basic;
  private final BigInteger modulus;

  /** An unbounded column whose sign is not the basic column's; -1 if there is none. */
  private final int opposite;

  private final boolean positive;

  /** How many low bits the weights drop so that no path is too long to count. */
  private final int dropped;

  static Optional<Residues> of(Trimmed system) {
    if (system.rows() != 1) {
      return Optional.empty();
    }
    int basic = -1;
    for (int i = 0; i < system.columns(); i++) {
      boolean fits =
          system.coefficient(0, i).abs().compareTo(BigInteger.valueOf(Group.LARGEST)) <= 0;
      if (fits && (basic < 0 || isBetterBasis(system, i, basic))) {
        basic = i;
      }
    }
    return basic < 0 ? Optional.empty() : Optional.of(new Residues(system, basic));
  }

  private static boolean isBetterBasis(Trimmed system, int column, int other) {
    if (isFree(system, column) != isFree(system, other)) {
      return isFree(system, column);
    }
    return system.coefficient(0, column).abs().compareTo(system.coefficient(0, other).abs()) < 0;
  }

  /** Whether the column has no bound but what the rows imply. */
  private static boolean isFree(Trimmed system, int column) {
    BigInteger declared = system.declaredUpper(column);
    return declared == null || system.range(column).compareTo(declared) < 0;
  }

  private Residues(Trimmed system, int basic) {
    this.system = system;
    this.basic = basic;
    modulus = coefficient(basic).abs();
    int other = -1;
    boolean allPositive = true;
    int bits = 0;
    for (int i = 0; i < system.columns(); i++) {
      allPositive &= coefficient(i).signum() > 0;
      bits = Math.max(bits, coefficient(i).abs().bitLength());
      if (system.upper(i) == null && coefficient(i).signum() != coefficient(basic).signum()) {
        other = i;
      }
    }
    opposite = other;
    positive = allPositive;
    // A path that is longer than b is of no use, so under a small b none needs to be counted.
    boolean smallB = positive && Math.max(bits, system.side(0).bitLength()) <= 62;
    dropped = smallB ? 0 : Math.max(0, bits + modulus.bitLength() - 62);
  }

  boolean isComplete() {
    for (int i = 0; i < system.columns(); i++) {
      BigInteger declared = system.declaredUpper(i);
      system.budget().spend(declared == null ? 5 : Integers.cost(system.side(0), coefficient(i)));
      if (declared != null
          && !(positive && declared.compareTo(system.side(0).divide(coefficient(i))) >= 0)) {
        return false;
      }
    }
    return positive ? dropped == 0 : opposite >= 0;
  }

  double work() {
    return Group.work(modulus.doubleValue(), system.columns() - 1) + 200.0 * system.columns();
  }

  double bytes() {
    return Group.bytes(modulus.doubleValue());
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters statistics) {
    int[] generators = new int[system.columns()];
    long[] weights = new long[generators.length];
    budget.spend(200L * generators.length);
    for (int i = 0; i < generators.length; i++) {
      generators[i] = coefficient(i).mod(modulus).intValue();
      weights[i] = coefficient(i).abs().shiftRight(dropped).max(ONE).longValueExact();
    }
    int target = system.side(0).mod(modulus).intValue();
    long[] path =
        new Group(modulus.intValue()).shortestPath(generators, weights, target, budget, statistics);
    if (path == null) {
      return new Emptiness.Empty();
    }
    BigInteger[] counts = system.zeros();
    BigInteger rest = system.side(0);
    for (int i = 0; i < counts.length; i++) {
      counts[i] = BigInteger.valueOf(path[i]);
      rest = rest.subtract(counts[i].multiply(coefficient(i)));
    }
    counts[basic] = rest.divide(coefficient(basic));
    if (counts[basic].signum() < 0 && positive && dropped == 0) {
      return new Emptiness.Empty();
    }
    if (counts[basic].signum() < 0 && opposite >= 0) {
      BigInteger gain = coefficient(opposite).abs();
      BigInteger turns = Integers.ceilDiv(counts[basic].negate(), gain);
      counts[basic] = counts[basic].add(turns.multiply(gain));
      counts[opposite] = counts[opposite].add(turns.multiply(modulus));
    }
    return system.holdsAt(counts) ? system.accept(counts) : Corner.OUT_OF_RANGE;
  }

  private BigInteger coefficient(int column) {
    return system.coefficient(0, column);
  }
}
