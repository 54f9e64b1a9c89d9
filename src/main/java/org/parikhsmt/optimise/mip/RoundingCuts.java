package org.parikhsmt.optimise.mip;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.CUTS_PER_ROUND;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/**
 * Gomory's mixed-integer cuts, from lines of the floating-point tableau and from single rows. The
 * tableau only chooses the multipliers and the ends from which terms are measured; each cut is
 * derived in integers. {@code theory.linear.GomoryCut} differs: its row is exact, and its bounds
 * are literals that the cut must name.
 */
final class RoundingCuts {
  /** The fixed point in which a cut's weights are rounded up. */
  private static final int PLACES = 40;

  /** The longest coefficient of a finished cut. */
  private static final int BITS = 20;

  private record Candidate(WordRow row, double efficacy) {}

  /** An integer that stays within a range, in an equation. */
  private record Term(LinearForm form, long lower, long upper, double value, long coefficient) {}

  private final FloatSimplex lp;
  private final List<Range> box;
  private final Budget budget;
  private final double[] point;
  private final List<Candidate> found = new ArrayList<>();

  private RoundingCuts(FloatSimplex lp, List<Range> box, Budget budget) {
    this.lp = lp;
    this.box = box;
    this.budget = budget;
    point = lp.point();
  }

  /** The deepest cuts that the current point violates. The bounds must be those of the root. */
  static List<WordRow> separate(FloatSimplex lp, int given, List<Range> box, Budget budget) {
    RoundingCuts cuts = new RoundingCuts(lp, box, budget);
    for (int r = 0; r < given; r++) {
      cuts.fromRow(r);
    }
    for (FloatSimplex.Line line : lp.lines) {
      if (line.basic < lp.n && isFractional(line.value)) {
        cuts.fromLine(line);
      }
    }
    return cuts.found.stream()
        .sorted(Comparator.comparingDouble(cut -> -cut.efficacy()))
        .limit(budget.tuned(CUTS_PER_ROUND))
        .map(Candidate::row)
        .toList();
  }

  private static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > 0.01;
  }

  private Term variable(int variable, long coefficient) {
    return new Term(
        LinearForm.variable(variable),
        lp.lower[variable],
        lp.upper[variable],
        point[variable],
        coefficient);
  }

  private Term row(int index, long coefficient) {
    WordRow row = lp.pool.get(index);
    LinearForm.Builder form = new LinearForm.Builder();
    budget.spend(60L * row.variables.length);
    for (int i = 0; i < row.variables.length; i++) {
      form.add(row.variables[i], BigInteger.valueOf(row.coefficients[i]));
    }
    return new Term(form.build(), row.lower, row.upper, row.valueAt(point), coefficient);
  }

  /** Divides a row by the coefficient of a fractional variable, which finds covers of knapsacks. */
  private void fromRow(int index) {
    WordRow row = lp.pool.get(index);
    long[] divisors =
        IntStream.range(0, row.variables.length)
            .filter(i -> isFractional(point[row.variables[i]]))
            .mapToLong(i -> Math.abs(row.coefficients[i]))
            .filter(divisor -> divisor > 1)
            .distinct()
            .limit(6)
            .toArray();
    if (divisors.length == 0) {
      return;
    }
    List<Term> terms = new ArrayList<>(List.of(row(index, -1)));
    for (int i = 0; i < row.variables.length; i++) {
      terms.add(variable(row.variables[i], row.coefficients[i]));
    }
    Arrays.stream(divisors)
        .boxed()
        .flatMap(
            divisor ->
                Stream.of(
                    cut(terms, divisor, 0.5), cut(terms, divisor, 0.01), cut(terms, divisor, 0.99)))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(Candidate::efficacy))
        .ifPresent(found::add);
  }

  private void fromLine(FloatSimplex.Line line) {
    SafeBound identity = new SafeBound(new long[lp.n], line, 1, lp, PLACES, budget);
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < identity.rows.size(); k++) {
      terms.add(row(identity.rows.get(k), identity.multipliers[k]));
    }
    for (int j = 0; j < lp.n; j++) {
      if (identity.rests[j] != 0) {
        terms.add(variable(j, identity.rests[j]));
      }
    }
    cut(terms, 1L << identity.shift, 0.5).ifPresent(found::add);
  }

  /**
   * The cut from terms that add up to zero, modulo a divisor.
   *
   * @param turn the part of its range beyond which a term is measured from its upper end
   */
  private Optional<Candidate> cut(List<Term> terms, long divisor, double turn) {
    budget.spend(300L * terms.size());
    Int constant = Int.ZERO;
    for (Term term : terms) {
      constant =
          constant.minus(
              Int.of(term.coefficient())
                  .times(Int.of(isHigh(term, turn) ? term.upper() : term.lower())));
    }
    long rest = constant.mod(Int.of(divisor)).small();
    if (rest == 0 || Math.min(rest, divisor - rest) < divisor / 200) {
      return Optional.empty();
    }
    LinearForm.Builder form = new LinearForm.Builder();
    BigInteger side = ONE.shiftLeft(PLACES);
    for (Term term : terms) {
      boolean high = isHigh(term, turn);
      long residue = Math.floorMod(high ? -term.coefficient() : term.coefficient(), divisor);
      BigInteger weight =
          Integers.ceilDiv(
              BigInteger.valueOf(residue <= rest ? residue : divisor - residue).shiftLeft(PLACES),
              BigInteger.valueOf(residue <= rest ? rest : divisor - rest));
      if (term.lower() < term.upper()) {
        budget.spend(60L * term.form().size());
        form.add(high ? weight.negate() : weight, term.form());
        side = side.add(weight.multiply(BigInteger.valueOf(high ? -term.upper() : term.lower())));
      }
    }
    return shortened(form.build(), side);
  }

  private static boolean isHigh(Term term, double turn) {
    return term.value() - (double) term.lower() > turn * (double) (term.upper() - term.lower());
  }

  /**
   * {@code form >= side} with short coefficients; what rounding them may lose comes off the side.
   */
  private Optional<Candidate> shortened(LinearForm form, BigInteger side) {
    BigInteger unit =
        ONE.shiftLeft(
            Math.max(
                0,
                IntStream.range(0, form.size())
                        .map(i -> form.coefficientAt(i).bitLength())
                        .max()
                        .orElse(0)
                    - BITS));
    LinearForm.Builder rounded = new LinearForm.Builder();
    for (int i = 0; i < form.size(); i++) {
      rounded.add(form.variableAt(i), Integers.roundDiv(form.coefficientAt(i), unit));
    }
    LinearForm result = rounded.build();
    BigInteger lost = form.plus(unit.negate(), result).span(box::get).greatest();
    WordRow row =
        WordRow.of(result, Range.atLeast(Integers.ceilDiv(side.subtract(lost), unit)), box);
    if (row == null || result.size() == 0) {
      return Optional.empty();
    }
    double length =
        Math.sqrt(Arrays.stream(row.coefficients).mapToDouble(c -> (double) c * (double) c).sum());
    double efficacy = row.violation(point) * row.norm / length;
    return efficacy > 1e-3 ? Optional.of(new Candidate(row, efficacy)) : Optional.empty();
  }
}
