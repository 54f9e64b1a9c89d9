package org.parikhsmt.simplex;

import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;

/** What must hold of a {@link Simplex} between two pivots. Nothing here changes it. */
final class Invariants {
  private Invariants() {}

  static boolean hold(Simplex simplex) {
    int[] occurrences = new int[simplex.size()];
    for (int variable = 0; variable < simplex.size(); variable++) {
      Row row = simplex.row(variable);
      if (row != null) {
        assert row.basic == variable && isSound(row, simplex, occurrences) : "a row is wrong";
        assert simplex.violation(row) == 0 || simplex.isSuspected(variable) : "a violation is lost";
      } else if (!simplex.bounds().isFree(variable)) {
        Int lower = simplex.bounds().get(variable, false);
        Int upper = simplex.bounds().get(variable, true);
        assert (lower == null || simplex.compare(variable, lower) >= 0)
                && (upper == null || simplex.compare(variable, upper) <= 0)
            : "a non-basic variable is out of bounds";
      }
    }
    for (int variable = 0; variable < simplex.size(); variable++) {
      if (occurrences[variable] != simplex.occurrences(variable)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the row is in normal form, has the right value, and follows from the definitions. */
  private static boolean isSound(Row row, Simplex simplex, int[] occurrences) {
    LinearForm.Builder zero = new LinearForm.Builder();
    zero.add(row.denominator.negate().toBig(), simplex.form(row.basic));
    Int sum = Int.ZERO;
    for (int term = 0; term < row.size; term++) {
      int variable = row.variables[term];
      if (simplex.row(variable) != null
          || row.signAt(term) == 0
          || (term > 0 && row.variables[term - 1] >= variable)) {
        return false;
      }
      occurrences[variable]++;
      sum = sum.plus(row.coefficientAt(term).times(simplex.resting(variable)));
      zero.add(row.bigAt(term), simplex.form(variable));
    }
    return row.denominator.signum() > 0 && sum.equals(row.sum) && zero.build().size() == 0;
  }
}
