package org.parikhsmt.explain.graph;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * The accepting run that spreads each letter evenly over the time from 0 to 1. Every count then
 * stays within 1/2 of its share, so a row's counter stays in a tube: within half the row's {@link
 * #weight} of {@code time * b}.
 *
 * @param steps the letters other than b, which follows them
 */
public record TubeRun(List<Step> steps) {
  /** A column's letter, read at the time {@code numerator / denominator}. */
  public record Step(int column, int numerator, int denominator) {
    public double time() {
      return (double) numerator / denominator;
    }
  }

  /** Refuses a word of more than that many letters. */
  public static TubeRun of(List<BigInteger> solution, int maxLetters) {
    BigInteger letters = solution.stream().reduce(BigInteger.ONE, BigInteger::add);
    if (letters.compareTo(BigInteger.valueOf(maxLetters)) > 0) {
      throw new Refusal(
          "the word has a letter for each unit of the model, which makes "
              + letters
              + " letters; the limit is "
              + maxLetters);
    }
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < solution.size(); i++) {
      int count = solution.get(i).intValueExact();
      for (int copy = 0; copy < count; copy++) {
        steps.add(new Step(i, 2 * copy + 1, 2 * count));
      }
    }
    steps.sort(
        (p, q) ->
            Long.compare(
                (long) p.numerator() * q.denominator(), (long) q.numerator() * p.denominator()));
    return new TubeRun(steps);
  }

  /** The sum of a row's absolute coefficients: the full height of its tube. */
  public static BigInteger weight(LinearForm row) {
    BigInteger sum = ZERO;
    for (int t = 0; t < row.size(); t++) {
      sum = sum.add(row.coefficientAt(t).abs());
    }
    return sum;
  }

  /** A row's counter at the start and after each step. */
  public List<BigInteger> counter(EquationSystem system, int row) {
    List<BigInteger> values = new ArrayList<>(List.of(ZERO));
    for (Step step : steps) {
      values.add(values.get(values.size() - 1).add(system.coefficient(row, step.column())));
    }
    return values;
  }
}
