package org.parikhsmt.theory.difference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.AtomOwner;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;

/**
 * Claims every atom for difference logic, provided that all are differences. If another kind of
 * atom shows up before it has claimed any, it withdraws and leaves them all to the later owners.
 *
 * <p>The unit of the reals makes their first bounds whole. They are measured in parts of that unit,
 * so that a strict bound is one part less. There are more parts than variables, so the strict edges
 * of a cycle never add up to a unit.
 */
public final class DifferenceAtoms implements AtomOwner {
  private static final int PART_BITS = 16;

  /** With such bounds no simple path is longer than 2^58. */
  private static final int INTEGER_BITS = 32;

  private static final int REAL_BITS = 24;

  private final DifferenceTheory theory;
  private final IntPredicate isReal;

  /**
   * The distances of the reals in the model with this number, and the most parts that one lacks.
   */
  private long[] distances = {};

  private long model = -1;
  private long mostParts;

  /**
   * The units in 1, which cannot change once a real atom has been claimed, and the largest bound so
   * far.
   */
  private BigInteger units = ONE;

  private BigInteger largest = ZERO;
  private boolean measured;

  private boolean withdrawn;
  private boolean outgrown;

  public DifferenceAtoms(DifferenceTheory theory, IntPredicate isReal) {
    this.isReal = isReal;
    this.theory = theory;
  }

  @Override
  public void begin(Query query) {
    theory.begin(query.budget());
  }

  @Override
  public void expect(LinearForm form, BigInteger bound) {
    if (!withdrawn && !accepts(form, bound)) {
      withdraw();
    }
  }

  private boolean accepts(LinearForm form, BigInteger bound) {
    int last = form.variableAt(form.size() - 1);
    boolean real = isReal.test(last);
    boolean difference =
        form.size() == 1
            || (form.size() == 2
                && form.coefficientAt(1).negate().equals(form.coefficientAt(0))
                && isReal.test(form.variableAt(0)) == real);
    if (!difference || !real) {
      return difference && bound.bitLength() <= INTEGER_BITS;
    }
    BigInteger factor = form.coefficientAt(0).abs();
    BigInteger finer = factor.divide(factor.gcd(units));
    if (measured && !finer.equals(ONE)) {
      return false;
    }
    units = units.multiply(finer);
    largest = largest.max(bound.abs().divide(factor).add(ONE));
    return largest.multiply(units).bitLength() <= REAL_BITS && last + 2 < 1 << (PART_BITS - 1);
  }

  @Override
  public void expectDistinct(int[] variables, Budget budget) {
    withdraw();
  }

  private void withdraw() {
    withdrawn = true;
    outgrown |= !theory.isEmpty();
  }

  @Override
  public boolean isOutgrown() {
    return outgrown;
  }

  @Override
  public int claim(LinearForm form, BigInteger bound, Budget budget) {
    return withdrawn ? -1 : theory.atMost(form, bound.longValueExact());
  }

  @Override
  public int claimReal(LinearForm form, Int bound) {
    if (withdrawn) {
      return -1;
    }
    measured = true;
    BigInteger factor = form.coefficientAt(0);
    long whole = bound.standard().small() * units.divide(factor).longValueExact();
    return theory.atMost(form.dividedBy(factor), (whole << PART_BITS) + bound.drift().small());
  }

  @Override
  public boolean want(int literal) {
    if (!withdrawn) {
      theory.want(literal);
    }
    return !withdrawn;
  }

  /** The graph has one model for each assignment, so only the simplex can move a variable. */
  @Override
  public Spreading spread(int variable) {
    withdraw();
    return outgrown ? Spreading.STARTED : Spreading.NOT_MINE;
  }

  @Override
  public @Nullable BigInteger valueOf(int variable) {
    return withdrawn
        ? null
        : isReal.test(variable) ? real(variable).codeAs(Sort.REAL) : theory.valueOf(variable);
  }

  /**
   * A shortest path has few strict edges, so its parts can be made large, and the fractions simple.
   */
  private Rational real(int variable) {
    if (model != theory.models()) {
      model = theory.models();
      distances = theory.distances(isReal);
      mostParts = Arrays.stream(distances).map(DifferenceAtoms::parts).max().orElseThrow();
    }
    return variable + 1 < distances.length
        ? enlarged(distances[variable + 1]).plus(enlarged(distances[0]).negate())
        : Rational.of(ZERO);
  }

  /** By how many parts a distance falls short of whole units. */
  private static long parts(long distance) {
    return -distance & ((1 << PART_BITS) - 1);
  }

  private Rational enlarged(long distance) {
    BigInteger whole = BigInteger.valueOf((distance + parts(distance)) >> PART_BITS);
    BigInteger perUnit = BigInteger.valueOf(mostParts + 1);
    return Rational.of(
        whole.multiply(perUnit).subtract(BigInteger.valueOf(parts(distance))),
        units.multiply(perUnit));
  }
}
