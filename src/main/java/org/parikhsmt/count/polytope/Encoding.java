package org.parikhsmt.count.polytope;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.COUNT_PROBING;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.count.digits.Digit;
import org.parikhsmt.count.digits.Reading;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;

/**
 * A bounded conjunction as equations over columns of a fixed number of binary digits.
 *
 * <p>An upper bound u that neither the digits nor the rows enforce gets a row {@code x + x' = u},
 * with a complement x' that is read in step with x. Such a row doubles the states while x is being
 * read, so it is left out wherever it can be.
 */
final class Encoding {
  static final int NO_COMPLEMENT = -1;

  private final int rows;
  private final List<LinearForm> columns = new ArrayList<>();
  private final List<BigInteger> rightSide;
  private final List<Affine> variables = new ArrayList<>();
  private final int[] bits;
  private final int[] complements;

  /** Empty if there is plainly no solution. The facts' rational relaxation must be bounded. */
  static Optional<Encoding> of(Facts facts, int count, Budget budget) {
    NaturalForm form = NaturalForm.of(facts, count, budget);
    Box bounds = new Box(form.facts(budget), budget);
    boolean bounded = bounds.close(form.equations().columns());
    if (bounds.isEmpty()) {
      return Optional.empty();
    }
    if (!bounded || !form.lines().isEmpty()) {
      throw new IllegalStateException("the conjunction is unbounded");
    }
    return Optional.of(new Encoding(form, bounds, budget));
  }

  private Encoding(NaturalForm form, Box bounds, Budget budget) {
    EquationSystem equations = form.equations();
    int count = equations.columns();
    rows = equations.rows().size();
    bits = new int[count];
    complements = new int[count];
    BigInteger[] least = new BigInteger[count];
    List<LinearForm.Builder> builders = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      least[c] = bounds.of(c).least();
      bits[c] = bounds.of(c).size().subtract(ONE).bitLength();
      builders.add(new LinearForm.Builder());
    }
    form.variables().forEach(v -> variables.add(new Affine(v.form(), v.valueAt(least))));
    rightSide = new ArrayList<>();
    for (int j = 0; j < rows; j++) {
      LinearForm row = equations.rows().get(j);
      rightSide.add(equations.rightSide().get(j).subtract(row.valueAt(least)));
      for (int i = 0; i < row.size(); i++) {
        builders.get(row.variableAt(i)).add(j, row.coefficientAt(i));
      }
    }
    Arrays.fill(complements, NO_COMPLEMENT);
    for (int c : unenforced(form, least, budget)) {
      complements[c] = builders.size();
      builders.add(new LinearForm.Builder());
      builders.get(c).add(rightSide.size(), ONE);
      builders.get(complements[c]).add(rightSide.size(), ONE);
      rightSide.add(bounds.of(c).size().subtract(ONE));
    }
    builders.forEach(builder -> columns.add(builder.build()));
  }

  /** The columns whose stated upper bound needs a row. */
  private List<Integer> unenforced(NaturalForm form, BigInteger[] least, Budget budget) {
    Facts enforced = form.facts(budget);
    Range[] digits = new Range[bits.length];
    for (int c = 0; c < bits.length; c++) {
      digits[c] = new Range(least[c], least[c].add(ONE.shiftLeft(bits[c])).subtract(ONE));
      enforced.bound(c, digits[c]);
    }
    List<Integer> needed = new ArrayList<>();
    long stop = budget.spent() + budget.tuned(COUNT_PROBING);
    for (int c = 0; c < bits.length; c++) {
      Range stated = new Range(ZERO, form.equations().upper(c));
      if (stated.contains(digits[c])) {
        continue;
      }
      enforced.restate(c, digits[c]);
      if (budget.spent() > stop || !stated.contains(new Box(enforced, budget).of(c))) {
        enforced.bound(c, stated);
        needed.add(c);
      }
    }
    return needed;
  }

  /** The number of rows, without those of upper bounds, which come last. */
  int rows() {
    return rows;
  }

  /** The number of columns, without the complements, which come last. */
  int columns() {
    return bits.length;
  }

  /** A column over the first {@link #rows}. */
  LinearForm column(int column) {
    return columns.get(column).renamed(row -> row < rows ? row : -1);
  }

  int bits(int column) {
    return bits[column];
  }

  int complement(int column) {
    return complements[column];
  }

  Reading reading(List<Digit> digits) {
    return new Reading(columns, rightSide, digits);
  }

  /** The conjunction's variables at a solution. */
  BigInteger[] point(BigInteger[] solution) {
    BigInteger[] point = new BigInteger[variables.size()];
    for (int v = 0; v < point.length; v++) {
      point[v] = variables.get(v).valueAt(solution);
    }
    return point;
  }
}
