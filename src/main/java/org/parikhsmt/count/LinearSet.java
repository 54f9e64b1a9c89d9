package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.List;

/**
 * A whole solution set: a vector is a solution exactly if it is one of the minimal solutions plus
 * any number of periods. Both lists are sorted, and both are empty if there is no solution.
 *
 * @param minimal the solutions from which no period can be subtracted
 * @param periods the Hilbert basis of the directions in which the set is unbounded; a direction
 *     that no constraint notices is there with both signs, and then minimal and basis hold up to
 *     such directions
 */
public record LinearSet(List<List<BigInteger>> minimal, List<List<BigInteger>> periods) {}
