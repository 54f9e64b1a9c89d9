package org.parikhsmt.theory.linear;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.CANDIDATE_TURN;
import static org.parikhsmt.tuning.Parameter.CANDIDATE_TURN_PER_VARIABLE;
import static org.parikhsmt.tuning.Parameter.CANDIDATE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.CUT_BITS;
import static org.parikhsmt.tuning.Parameter.CUT_PERIOD;
import static org.parikhsmt.tuning.Parameter.CUT_TERMS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Integers;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory.Finding;
import org.parikhsmt.search.Trail;
import org.parikhsmt.simplex.Row;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Settles a candidate whose relaxation is feasible. The integer core decides it outright; branches
 * and cuts are cheaper when they work, so the two share the effort. The core's turn grows without
 * end while it fails, and it only sees the input's own atoms, so the search terminates.
 */
final class Integrality {

  private final Simplex simplex;
  private final Atoms atoms;
  private final Trail trail;
  private final Cdcl cdcl;
  private final Query query;
  private final SplittableRandom random = new SplittableRandom(0);
  private final LemmaChecker checker;
  private @Nullable Share coreShare;
  private long refinements;

  private final Candidates candidates;

  Integrality(
      Simplex simplex,
      Atoms atoms,
      Cdcl cdcl,
      LemmaChecker checker,
      Candidates candidates,
      Query query) {
    this.candidates = candidates;
    this.simplex = simplex;
    this.atoms = atoms;
    this.trail = cdcl.trail();
    this.checker = checker;
    this.cdcl = cdcl;
    this.query = query;
  }

  Finding settle(IntList conflict) {
    Budget budget = query.budget();

    List<Row> fractional = fractionalRows();
    if (fractional.isEmpty()) {
      return Finding.CONSISTENT;
    }
    for (Row row : fractional) {
      if (GomoryCut.failsDivisibility(row, simplex, conflict, budget)) {
        assert !SelfChecks.ON || checker.hasNoSolution(conflict, Origin.NONE) : "a wrong gcd test";
        return Finding.CONFLICT;
      }
    }
    if (coreShare == null) {
      double turn =
          budget.tuned(CANDIDATE_TURN)
              + (double) budget.tuned(CANDIDATE_TURN_PER_VARIABLE) * simplex.size();
      coreShare =
          new Share(
              budget.tuning().fraction(CANDIDATE_WEIGHT),
              turn,
              (double) budget.spent() + turn / 10);
    }
    if (coreShare.claim(budget.spent())) {
      Feasibility result =
          coreShare.take(budget, () -> candidates.decide(literal -> true, query)).orElse(null);

      if (result != null && !(result instanceof Feasibility.Undecided)) {
        return candidates.report(result, conflict, query);
      }
    }
    Row row = pick(fractional);
    if (++refinements % budget.tuned(CUT_PERIOD) != 0 || !cut(row)) {
      query.statistics().add("branches", 1);
      auxiliary(LinearForm.variable(row.basic()), simplex.floor(row.basic()));
    }
    return Finding.REFINED;
  }

  private List<Row> fractionalRows() {
    query.budget().spend(20L * simplex.size());
    List<Row> rows = new ArrayList<>();
    for (int variable = 0; variable < simplex.size(); variable++) {
      Row row = simplex.row(variable);
      if (row != null
          && simplex.definition(variable) == null
          && simplex.isWhole(variable)
          && !simplex.isIntegral(variable)) {
        rows.add(row);
      }
    }
    for (Row row : rows) {
      // The step that a large denominator calls for is too long to be harmless.
      if (row.denominator().isSmall() && !row.sum().isPerturbed()) {
        patch(row);
      }
    }
    rows.removeIf(row -> simplex.isIntegral(row.basic()));
    return rows;
  }

  /** Tries to make the row integral by moving one non-basic variable. */
  private void patch(Row row) {
    BigInteger modulus = row.denominator().toBig();
    for (int term = 0; term < row.size() && !simplex.isIntegral(row.basic()); term++) {
      int variable = row.variableAt(term);
      if (simplex.bounds().isFixed(variable)) {
        continue;
      }
      query.budget().spend(100);
      Int common = row.coefficientAt(term).gcd(row.denominator(), query.budget());
      if (row.sum().mod(common).signum() == 0) {
        query.budget().spend((20L + simplex.occurrences(variable)) * 4 * Integers.cost(modulus));
        Int period = row.denominator().floorDiv(common);
        Int inverse =
            Int.of(row.coefficientAt(term).floorDiv(common).toBig().modInverse(period.toBig()));
        Int above =
            simplex
                .resting(variable)
                .plus(row.sum().floorDiv(common).negate().times(inverse).mod(period));
        if (simplex.isHarmless(variable, above)) {
          simplex.move(variable, above);
        } else if (simplex.isHarmless(variable, above.minus(period))) {
          simplex.move(variable, above.minus(period));
        }
      }
    }
  }

  /** Prefers the variable with the smallest range, and breaks ties at random. */
  private Row pick(List<Row> fractional) {
    Row best = fractional.get(0);
    double bestScore = Double.POSITIVE_INFINITY;
    for (Row row : fractional) {
      Int lower = simplex.bounds().get(row.basic(), false);
      Int upper = simplex.bounds().get(row.basic(), true);
      double range =
          lower == null || upper == null ? 1e18 : Math.min(1e18, upper.minus(lower).toDouble());
      double score = range * (1 + random.nextDouble());
      if (score < bestScore) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  private boolean cut(Row row) {
    GomoryCut cut = GomoryCut.of(row, simplex);
    if (cut == null
        || cut.nonNegative().form().size() == 0
        || cut.nonNegative().form().size() > query.budget().tuned(CUT_TERMS)) {
      return false;
    }
    Affine term = cut.nonNegative();
    boolean whole = simplex.isWhole(term.form());
    Constraint constraint =
        whole
            ? Constraint.nonNegative(term, Origin.NONE).normalised(query.budget())
            : upright(term.primitive(query.budget()));
    for (int i = 0; i < constraint.form().size(); i++) {
      if (constraint.form().coefficientAt(i).bitLength() > query.budget().tuned(CUT_BITS)) {
        return false;
      }
    }
    IntList lemma = negated(cut.causes());
    Int step = whole ? Int.ONE : Int.DELTA;
    lemma.add(
        constraint.upper() != null
            ? auxiliary(constraint.form(), Int.of(constraint.upper()))
            : auxiliary(constraint.form(), Int.of(requireNonNull(constraint.lower())).minus(step))
                ^ 1);
    if (trail.value(lemma.last()) > 0) {
      return false;
    }
    assert !SelfChecks.ON || checker.hasNoSolution(negated(lemma), Origin.NONE) : "a wrong cut";
    cdcl.addClause(lemma);
    query.statistics().add("cuts", 1);
    return true;
  }

  /** {@code term >= 0} with a positive first coefficient, and nothing rounded. */
  private static Constraint upright(Affine term) {
    return term.form().coefficientAt(0).signum() > 0
        ? Constraint.nonNegative(term, Origin.NONE)
        : new Constraint(term.form().negate(), null, term.constant(), Origin.NONE);
  }

  private static IntList negated(IntList literals) {
    IntList negated = new IntList();
    for (int i = 0; i < literals.size(); i++) {
      negated.add(literals.get(i) ^ 1);
    }
    return negated;
  }

  private int auxiliary(LinearForm form, Int bound) {
    return atoms.introduce(form, bound, true);
  }
}
