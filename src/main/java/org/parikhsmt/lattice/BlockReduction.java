package org.parikhsmt.lattice;

import static org.parikhsmt.tuning.Parameter.BLOCK_TOURS;

import java.util.SplittableRandom;
import org.parikhsmt.limit.Budget;

/**
 * Block Korkine-Zolotarev reduction after Schnorr and Euchner: each row in turn is replaced by the
 * shortest vector of the block that it begins. A method returns false if machine words fail it.
 */
public final class BlockReduction {

  private final WordLattice lattice;
  private final int rows;
  private final Budget budget;

  /** Works on the first rows of a lattice. */
  public BlockReduction(WordLattice lattice, int rows, Budget budget) {
    this.lattice = lattice;
    this.rows = rows;
    this.budget = budget;
  }

  public boolean reduce(int block) {
    boolean changed = block > 2;
    for (int tour = 0; tour < budget.tuned(BLOCK_TOURS) && changed; tour++) {
      changed = false;
      int reduced = 0;
      for (int k = 0; k + 1 < rows; k++) {
        int size = Math.min(block, rows - k);
        if (!lattice.reduce(reduced, k + size)) {
          return false;
        }
        reduced = k + size;
        double[] shortest = new Enumeration(lattice, k, size, limits(k, size), budget).shortest();
        if (shortest != null) {
          if (!insert(k, shortest)) {
            return false;
          }
          reduced = k;
          changed = true;
        }
      }
    }
    return lattice.reduce(0, rows);
  }

  /** Moves to another basis, so that a pruned enumeration sees other points. */
  public boolean shuffle(SplittableRandom random) {
    for (int i = 0; i < rows; i++) {
      int first = random.nextInt(rows);
      int second = random.nextInt(rows);
      lattice.swap(first, second);
      if (first != second && !lattice.add(first, random.nextBoolean() ? 1 : -1, second)) {
        return false;
      }
    }
    return true;
  }

  /** Linear pruning, with some slack. */
  private double[] limits(int first, int size) {
    double[] limits = new double[size];
    for (int k = 0; k < size; k++) {
      limits[k] = 0.99 * lattice.square(first) * Math.min(1, (size - k + 3.0) / size);
    }
    return limits;
  }

  /** Makes a combination of a block its first row, by Euclid's algorithm on the coefficients. */
  private boolean insert(int first, double[] combination) {
    long carried = (long) combination[combination.length - 1];
    for (int k = combination.length - 1; k > 0; k--) {
      long earlier = (long) combination[k - 1];
      while (carried != 0) {
        long quotient = earlier / carried;
        if (quotient != 0 && !lattice.add(first + k, quotient, first + k - 1)) {
          return false;
        }
        lattice.swap(first + k - 1, first + k);
        long remainder = earlier - quotient * carried;
        earlier = carried;
        carried = remainder;
      }
      carried = earlier;
    }
    return true;
  }
}
