package org.parikhsmt.theory.linear;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.simplex.Bounds;
import org.parikhsmt.simplex.Row;
import org.parikhsmt.simplex.Simplex;

/**
 * Gomory's mixed-integer cut from a row whose basic variable is fractional.
 *
 * @param nonNegative a term over structural variables that the current point makes negative
 * @param causes the literals under which no integer point does
 */
record GomoryCut(Affine nonNegative, IntList causes) {

  /** Null if a variable that matters is at none of its bounds. Strict bounds count as weak ones. */
  static @Nullable GomoryCut of(Row row, Simplex simplex) {
    Bounds bounds = simplex.bounds();
    Int modulus = row.denominator();
    Int below = row.sum().standard().mod(modulus);
    if (below.signum() == 0) {
      return null;
    }
    Int above = modulus.minus(below);
    LinearForm.Builder form = new LinearForm.Builder();
    Int constant = below.times(above).negate();
    IntList causes = new IntList();
    for (int term = 0; term < row.size(); term++) {
      int variable = row.variableAt(term);
      Int value = simplex.resting(variable);
      boolean upper = value.equals(bounds.get(variable, true));
      Int rate = upper ? row.coefficientAt(term) : row.coefficientAt(term).negate();
      boolean whole = simplex.isWhole(variable);
      Int fraction = whole ? rate.mod(modulus) : rate;
      if (fraction.signum() == 0) {
        continue;
      }
      if (!value.equals(bounds.get(variable, upper))) {
        return null;
      }
      causes.add(bounds.reason(variable, upper));
      if (bounds.isFixed(variable)) {
        causes.add(bounds.reason(variable, !upper));
      } else {
        Int shortest = whole && fraction.compareTo(below) > 0 ? fraction.minus(modulus) : fraction;
        Int weight = shortest.signum() > 0 ? shortest.times(above) : shortest.negate().times(below);
        Int signed = upper ? weight.negate() : weight;
        form.add(signed.toBig(), simplex.form(variable));
        constant = constant.minus(signed.times(value.standard()));
      }
    }
    return new GomoryCut(new Affine(form.build(), constant.toBig()), causes);
  }

  /** Whether the row's fixed variables alone rule out an integer value; appends their reasons. */
  static boolean failsDivisibility(Row row, Simplex simplex, IntList causes, Budget budget) {
    Bounds bounds = simplex.bounds();
    Int divisor = row.denominator();
    for (int term = 0; term < row.size() && !divisor.isOne(); term++) {
      int variable = row.variableAt(term);
      if (!bounds.isFixed(variable)) {
        divisor =
            simplex.isWhole(variable) ? divisor.gcd(row.coefficientAt(term), budget) : Int.ONE;
      }
    }
    if (divisor.isOne() || row.sum().isMultipleOf(divisor)) {
      return false;
    }
    for (int term = 0; term < row.size(); term++) {
      if (!row.coefficientAt(term).isMultipleOf(divisor)
          || !simplex.isWhole(row.variableAt(term))) {
        causes.add(bounds.reason(row.variableAt(term), false));
        causes.add(bounds.reason(row.variableAt(term), true));
      }
    }
    return true;
  }
}
