package org.parikhsmt.count.polytope;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.parikhsmt.lattice.Euclid;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.math.Integers;

/**
 * Removes the free variables of a standard form by unimodular substitutions, because the difference
 * of two columns would give each solution infinitely often.
 *
 * <p>Euclid's algorithm leaves a row with one free column p, as {@code d p = sum a_i z_i + c}.
 * Shifting p by multiples of the z_i brings every a_i into {@code 0 .. d - 1} and c above -d, after
 * which p cannot be negative and is a column like any other. If d is 1, the row and p both vanish.
 */
final class FreeColumns {
  private final EquationSystem given;
  private final Budget budget;
  private final BitSet free = new BitSet();
  private final BitSet gone = new BitSet();

  /** Each row as a term that must be zero. */
  private final List<Affine> rows = new ArrayList<>();

  private final List<Affine> variables = new ArrayList<>();

  FreeColumns(StandardForm form, Budget budget) {
    given = form.equations();
    this.budget = budget;
    for (int c = 0; c < given.columns(); c++) {
      free.set(c, form.columns().get(c).role() == StandardForm.Role.POSITIVE_PART);
      gone.set(c, form.columns().get(c).role() == StandardForm.Role.NEGATIVE_PART);
    }
    IntUnaryOperator kept = c -> gone.get(c) ? -1 : c;
    for (int j = 0; j < given.rows().size(); j++) {
      rows.add(new Affine(given.rows().get(j).renamed(kept), given.rightSide().get(j).negate()));
    }
    form.variables().forEach(v -> variables.add(new Affine(v.form().renamed(kept), v.constant())));
  }

  NaturalForm eliminate() {
    for (int j = bestRow(); j >= 0; j = bestRow()) {
      int pivot = isolate(j);
      if (rows.get(j).form().coefficientOf(pivot).signum() > 0) {
        rows.set(j, rows.get(j).times(ONE.negate()));
      }
      Affine row = rows.get(j);
      BigInteger divisor = row.form().coefficientOf(pivot).negate();
      LinearForm quotients = quotients(row.form(), divisor, c -> c == pivot ? -1 : c);
      shift(pivot, new Affine(quotients, Integers.ceilDiv(row.constant(), divisor)));
      free.clear(pivot);
      if (rows.get(j).form().size() == 1 && rows.get(j).constant().signum() == 0) {
        rows.remove(j);
        gone.set(pivot);
      }
    }
    return result();
  }

  /** The shortest row among those with the least coefficient on a free column; -1 if none. */
  private int bestRow() {
    int best = -1;
    BigInteger least = ZERO;
    for (int j = 0; j < rows.size() && !free.isEmpty(); j++) {
      LinearForm form = rows.get(j).form();
      int pivot = leastFree(form);
      if (pivot >= 0) {
        BigInteger size = form.coefficientOf(pivot).abs();
        int order = size.compareTo(least);
        if (best < 0 || order < 0 || (order == 0 && form.size() < rows.get(best).form().size())) {
          best = j;
          least = size;
        }
      }
    }
    return best;
  }

  private int leastFree(LinearForm form) {
    budget.spend(10L * form.size());
    int best = -1;
    for (int i = 0; i < form.size(); i++) {
      if (free.get(form.variableAt(i))
          && (best < 0
              || form.coefficientAt(i).abs().compareTo(form.coefficientAt(best).abs()) < 0)) {
        best = i;
      }
    }
    return best < 0 ? -1 : form.variableAt(best);
  }

  /** Leaves one free column in the row, and returns it. */
  private int isolate(int row) {
    LinearForm form = rows.get(row).form().renamed(c -> free.get(c) ? c : -1);
    BigInteger[] values = new BigInteger[form.size()];
    Arrays.setAll(values, form::coefficientAt);
    Euclid.Follower follower =
        (target, factor, source) ->
            shift(
                form.variableAt(source),
                Affine.variable(form.variableAt(target)).times(factor.negate()));
    return form.variableAt(Euclid.isolate(values, follower, budget));
  }

  private static LinearForm quotients(LinearForm form, BigInteger divisor, IntUnaryOperator kept) {
    LinearForm part = form.renamed(kept);
    LinearForm.Builder quotients = new LinearForm.Builder();
    for (int i = 0; i < part.size(); i++) {
      quotients.add(part.variableAt(i), Integers.floorDiv(part.coefficientAt(i), divisor));
    }
    return quotients.build();
  }

  /** Substitutes {@code column + offset} for the column. */
  private void shift(int column, Affine offset) {
    for (List<Affine> terms : List.of(rows, variables)) {
      terms.replaceAll(
          term -> {
            BigInteger factor = term.form().coefficientOf(column);
            budget.spend(Integers.cost(factor) * (factor.signum() == 0 ? 1 : term.form().size()));
            return factor.signum() == 0 ? term : term.plus(factor, offset);
          });
    }
  }

  private NaturalForm result() {
    int[] position = new int[given.columns()];
    int columns = 0;
    Map<Integer, BigInteger> uppers = new HashMap<>();
    List<BigInteger[]> lines = new ArrayList<>();
    for (int c = 0; c < position.length; c++) {
      int column = c;
      position[c] = free.get(c) || gone.get(c) ? -1 : columns++;
      BigInteger upper = given.upper(c);
      if (upper != null) {
        uppers.put(position[c], upper);
      } else if (free.get(c)) {
        lines.add(
            variables.stream().map(v -> v.form().coefficientOf(column)).toArray(BigInteger[]::new));
      }
    }
    return new NaturalForm(
        new EquationSystem(
            columns,
            rows.stream().map(row -> row.form().renamed(c -> position[c])).toList(),
            rows.stream().map(row -> row.constant().negate()).toList(),
            uppers),
        variables.stream()
            .map(v -> new Affine(v.form().renamed(c -> position[c]), v.constant()))
            .toList(),
        lines);
  }
}
