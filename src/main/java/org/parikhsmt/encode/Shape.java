package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.KNAPSACK_TERMS;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.tuning.Tuning;

/** What the atoms so far say about which other searches are worth a share of the time. */
public final class Shape {
  /** The last long form with a large coefficient, and its bound. */
  private LinearForm lastForm = LinearForm.EMPTY;

  private BigInteger lastBound = ZERO;

  private long terms;
  private long knapsackTerms;
  private boolean hasDomainRows;

  public void noteDomainRow() {
    hasDomainRows = true;
  }

  /** An equation comes as two atoms in a row, with neighbouring bounds. */
  void note(LinearForm form, BigInteger bound, Tuning tuning) {
    terms += form.size();
    int least = tuning.get(KNAPSACK_TERMS);
    if (form.size() >= least
        && IntStream.range(0, form.size())
            .anyMatch(i -> Math.abs(form.coefficientAt(i).doubleValue()) >= least)) {
      knapsackTerms +=
          form.equals(lastForm) && lastBound.subtract(bound).abs().equals(ONE)
              ? 2L * form.size()
              : 0;
      lastForm = form;
      lastBound = bound;
    }
  }

  /**
   * The fraction of all terms that stand in equations of the kind that the automaton is best at.
   */
  public double knapsackFraction() {
    return (double) knapsackTerms / (double) Math.max(1, terms);
  }

  /** Whether small domains have rows that the simplex has not. */
  public boolean hasDomainRows() {
    return hasDomainRows;
  }
}
