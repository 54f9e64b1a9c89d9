package org.parikhsmt.theory.linear;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_COLUMN;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_ROW;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Bounds;
import org.parikhsmt.simplex.Row;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.tuning.SelfChecks;
import org.parikhsmt.tuning.Tuning;

/**
 * Implies atoms from the bounds of the other variables in a short row of the tableau. This is the
 * rule of {@link org.parikhsmt.linear.ImpliedBounds} in machine words: it runs after every unit
 * propagation, and must not allocate for each term.
 */
final class RowPropagation {

  /**
   * Keeps the sum of a row of up to 256 terms within a long; a bound that is too large counts as
   * absent.
   */
  private static final int MAX_TERM_BITS = 55;

  private final long[] extremes;
  private final boolean[] strict;
  private final int maxRow;
  private final int maxColumn;
  private final LemmaChecker checker;
  private final Simplex simplex;
  private final Bounds bounds;
  private final Atoms atoms;
  private final Trail trail;
  private final IntList touched = new IntList();
  private long[] stamps = new long[0];
  private long stamp;
  private int boundsSeen;

  /** The causes of all implications on the trail, and for each its position and first cause. */
  private final IntList causes = new IntList();

  private final IntList implications = new IntList();

  RowPropagation(Simplex simplex, Atoms atoms, Trail trail, LemmaChecker checker, Tuning tuning) {
    this.checker = checker;
    maxRow = tuning.get(PROPAGATION_ROW);
    maxColumn = tuning.get(PROPAGATION_COLUMN);
    extremes = new long[maxRow + 1];
    strict = new boolean[maxRow + 1];
    this.simplex = simplex;
    this.bounds = simplex.bounds();
    this.atoms = atoms;
    this.trail = trail;
  }

  /** Looks at the rows in which a bound has changed. */
  void run(Budget budget) {
    if (stamps.length < simplex.size()) {
      stamps = new long[2 * simplex.size()];
    }
    stamp++;
    touched.clear();
    for (; boundsSeen < bounds.mark(); boundsSeen++) {
      int variable = bounds.variableAt(boundsSeen);
      if (simplex.row(variable) != null) {
        touched.add(variable);
      } else if (simplex.occurrences(variable) <= maxColumn) {
        simplex.dependents(variable, maxRow, touched);
      }
    }
    for (int i = 0; i < touched.size(); i++) {
      Row row = requireNonNull(simplex.row(touched.get(i)));
      if (row.size() <= maxRow
          && row.bitLength() <= MAX_TERM_BITS
          && stamps[row.basic()] != stamp) {
        stamps[row.basic()] = stamp;
        budget.spend(30L * row.size());
        propagate(row, true);
        propagate(row, false);
      }
    }
  }

  // The row is read as a sum that is zero, with the basic variable as one more term at the end.
  private static int variableAt(Row row, int term) {
    return term == row.size() ? row.basic() : row.variableAt(term);
  }

  /** Which bound of its variable makes a term greatest, or least. */
  private static boolean extremeSide(Row row, int term, boolean greatest) {
    return greatest == (term < row.size() && row.signAt(term) > 0);
  }

  /** No term can be further from its extreme than the sum of all extremes is from zero. */
  private void propagate(Row row, boolean greatest) {
    int unbounded = -1;
    long total = 0;
    int strictTerms = 0;
    for (int term = 0; term <= row.size(); term++) {
      Int given = bounds.get(variableAt(row, term), extremeSide(row, term, greatest));
      Int bound = given == null ? null : given.standard();
      strict[term] = false;
      if (given != null && bound != null && bound.bitLength() + row.bitLength() <= MAX_TERM_BITS) {
        extremes[term] = bound.small();
        total += bound.small() * coefficientAt(row, term);
        strict[term] = given.isPerturbed();
        strictTerms += strict[term] ? 1 : 0;
      } else if (unbounded >= 0) {
        return;
      } else {
        extremes[term] = 0;
        unbounded = term;
      }
    }
    for (int term = Math.max(0, unbounded);
        term <= (unbounded < 0 ? row.size() : unbounded);
        term++) {
      int variable = variableAt(row, term);
      boolean upper = !extremeSide(row, term, greatest);
      long weight = Math.abs(coefficientAt(row, term));
      long room = greatest ? total : -total;
      boolean open = strictTerms > (strict[term] ? 1 : 0);
      boolean whole = simplex.isWhole(variable);
      // An integer's bound is rounded inwards. A real's is rounded outwards, which makes it strict.
      room += whole ? (open ? -1 : 0) : weight - 1;
      long steps = weight == 1 ? room : Math.floorDiv(room, weight);
      open = !whole && (open || room - steps * weight != weight - 1);
      long implied = extremes[term] + (upper ? steps : -steps);
      Int known = bounds.get(variable, upper);
      if (known == null
          || !known.isSmall()
          || (implied == known.small() ? open : upper == implied < known.small())) {
        Int bound = Int.of(implied);
        bound = !open ? bound : upper ? bound.minus(Int.DELTA) : bound.plus(Int.DELTA);
        int literal = atoms.impliedBy(variable, upper, bound);
        if (literal >= 0 && trail.value(literal) == 0) {
          imply(literal, row, term, greatest);
        }
      }
    }
  }

  private static long coefficientAt(Row row, int term) {
    return term == row.size() ? -row.denominator().small() : row.smallAt(term);
  }

  private void imply(int literal, Row row, int implied, boolean greatest) {
    Atom atom = requireNonNull(atoms.of(literal));
    implications.add(causes.size());
    implications.add(trail.size());
    atom.causesFrom = causes.size();
    for (int term = 0; term <= row.size(); term++) {
      if (term != implied) {
        causes.add(bounds.reason(variableAt(row, term), extremeSide(row, term, greatest)));
      }
    }
    atom.causesTo = causes.size();
    assert !SelfChecks.ON || follows(literal, row, implied, greatest);
    trail.imply(literal);
  }

  /** The row's coefficients are the Farkas coefficients of the causes and the denied literal. */
  private boolean follows(int literal, Row row, int implied, boolean greatest) {
    IntList literals = new IntList();
    for (int term = 0; term <= row.size(); term++) {
      literals.add(
          term == implied
              ? literal ^ 1
              : bounds.reason(variableAt(row, term), extremeSide(row, term, greatest)));
    }
    return checker.sumsToFalse(
        literals, term -> Int.of(greatest ? coefficientAt(row, term) : -coefficientAt(row, term)));
  }

  void explain(Atom atom, IntList out) {
    for (int i = atom.causesFrom; i < atom.causesTo; i++) {
      out.add(causes.get(i));
    }
  }

  /** Follows the trail, and the bounds, back. */
  void backtrack(int position) {
    boundsSeen = Math.min(boundsSeen, bounds.mark());
    while (!implications.isEmpty() && implications.last() >= position) {
      implications.pop();
      causes.truncate(implications.pop());
    }
  }
}
