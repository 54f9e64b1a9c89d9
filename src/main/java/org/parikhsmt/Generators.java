package org.parikhsmt;

import java.math.BigInteger;
import java.util.List;

/**
 * A whole solution set: a vector is a solution exactly if it is one of the minimal solutions plus
 * any number of periods. Vectors follow {@link Solutions#variables}, with 1 for true and 0 for
 * false. Both lists are sorted, and both are empty if there is no solution.
 *
 * @param minimal the solutions from which no period can be subtracted
 * @param periods the Hilbert basis of the directions in which the set is unbounded; a direction
 *     that no constraint notices is there with both signs, and minimality holds up to those
 */
public record Generators(List<List<BigInteger>> minimal, List<List<BigInteger>> periods) {
  /**
   * Copies the lists.
   *
   * @param minimal the minimal solutions
   * @param periods the periods
   */
  public Generators {
    minimal = minimal.stream().map(List::copyOf).toList();
    periods = periods.stream().map(List::copyOf).toList();
  }
}
