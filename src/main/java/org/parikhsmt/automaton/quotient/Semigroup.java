package org.parikhsmt.automaton.quotient;

import java.util.Arrays;
import org.parikhsmt.limit.Budget;

/**
 * The sums of natural multiples of some positive coins, by the table that the quotient search
 * makes: for each residue modulo the least coin, the least sum that has it. Adding that coin keeps
 * the residue, so a number is a sum exactly if it is at least its residue's entry.
 */
public final class Semigroup {
  private final long[] least;

  private Semigroup(long[] least) {
    this.least = least;
  }

  /** The coins must be coprime, and each below 2^30. */
  public static Semigroup of(long[] coins, Budget budget) {
    int modulus = (int) Arrays.stream(coins).min().orElseThrow();
    budget.require((long) Group.bytes(modulus));
    int[] residues = Arrays.stream(coins).mapToInt(coin -> (int) (coin % modulus)).toArray();
    return new Semigroup(new Group(modulus).distances(residues, coins, budget));
  }

  public int modulus() {
    return least.length;
  }

  public long least(int residue) {
    return least[residue];
  }

  public boolean contains(long amount) {
    return amount >= 0 && amount >= least[(int) (amount % least.length)];
  }

  /** The least positive number from which on every number is a sum. */
  public long conductor() {
    return Math.max(1, Arrays.stream(least).max().orElseThrow() - least.length + 1);
  }
}
