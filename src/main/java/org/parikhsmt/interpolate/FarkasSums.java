package org.parikhsmt.interpolate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.FARKAS_ROUNDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.project.CallProjector;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/**
 * Widens a cube that some premises refute, by putting sums of its inequalities in their place. In
 * each linear case of the premises, the simplex weighs the rows of a contradiction. The weighted
 * sum of the cube's own rows follows from the cube, and that case alone refutes it. So {@code x >=
 * 6, y <= 5} becomes {@code x > y} if the premises say {@code x = y}.
 */
final class FarkasSums {
  private final Inequalities inequalities;
  private final Budget budget;

  FarkasSums(Inequalities inequalities, Budget budget) {
    this.inequalities = inequalities;
    this.budget = budget;
  }

  /** A cube that follows from the given one, has no more literals, and is refuted too. */
  List<Expr> widen(List<Expr> cube, Premises premises) {
    List<Halfspace> own = new ArrayList<>();
    List<Expr> wider = new ArrayList<>();
    for (Expr literal : cube) {
      Optional.ofNullable(inequalities.meaning(literal))
          .ifPresentOrElse(own::add, () -> wider.add(literal));
    }
    Map<LinearForm, Expr> sums = new HashMap<>();
    for (int round = 0;
        !own.isEmpty() && round <= own.size() + budget.tuned(FARKAS_ROUNDS);
        round++) {
      Premises.Finding finding = premises.check(wider);
      if (finding.model() == null) {
        List<Expr> core = sums.size() > 1 ? premises.minimal(finding.core()) : finding.core();
        return core.size() <= cube.size() ? core : cube;
      }
      List<Expr> ends = separate(own, linearCase(premises, finding.model()));
      Halfspace sum = ends.isEmpty() ? null : inequalities.meaning(ends.get(0));
      if (sum == null) {
        break;
      }
      // The cases may be many, so the second that has the same sum gets the cube's own bound.
      Expr earlier = sums.put(sum.form(), ends.get(0));
      wider.remove(earlier);
      wider.add(ends.get(earlier == null ? 0 : 1));
    }
    return cube;
  }

  private List<Halfspace> linearCase(Premises premises, Valuation model) {
    Conjunction cell =
        Conjunction.keeping(
            e -> CallProjector.isCall(e) || CallProjector.isIdentity(e),
            premises.formulas(),
            model,
            budget);
    int[] leaves = cell.variables().stream().mapToInt(inequalities.leaves::number).toArray();
    List<Halfspace> sides = new ArrayList<>();
    for (Constraint given : cell.system().constraints()) {
      Constraint row = given.withForm(given.form().renamed(v -> leaves[v])).normalised(budget);
      if (row.upper() != null) {
        sides.add(new Halfspace(row.form(), Int.of(row.upper()), Origin.NONE));
      }
      if (row.lower() != null) {
        sides.add(new Halfspace(row.form().negate(), Int.of(row.lower().negate()), Origin.NONE));
      }
    }
    for (Halfspace side : cell.mixed()) {
      sides.add(new Halfspace(side.form().renamed(v -> leaves[v]), side.bound(), Origin.NONE));
    }
    return sides;
  }

  /**
   * Two literals on one sum that follow from the first rows and contradict the second: the weakest
   * and the strongest. None if the rows have a rational solution.
   */
  private List<Expr> separate(List<Halfspace> own, List<Halfspace> others) {
    List<Halfspace> rows = new ArrayList<>(others);
    rows.removeIf(row -> row.form().size() == 0);
    int firstOwn = rows.size();
    rows.addAll(own);
    Simplex simplex = new Simplex(budget);
    Map<Integer, Integer> variables = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      LinearForm form =
          rows.get(i)
              .form()
              .renamed(leaf -> variables.computeIfAbsent(leaf, v -> simplex.addReal()));
      simplex.assertBound(simplex.addSlack(form), true, rows.get(i).bound(), i);
    }
    if (simplex.check()) {
      return List.of();
    }
    Affine[] sums = {Affine.of(ZERO), Affine.of(ZERO)};
    boolean[] strict = new boolean[2];
    IntList conflict = simplex.conflict();
    for (int i = 0; i < conflict.size(); i++) {
      Halfspace row = rows.get(conflict.get(i));
      int side = conflict.get(i) < firstOwn ? 0 : 1;
      sums[side] = sums[side].plus(simplex.conflictCoefficient(i).toBig(), row.excess());
      strict[side] |= row.isStrict();
    }
    return List.of(
        inequalities.literal(sums[0].times(ONE.negate()), !strict[0]),
        inequalities.literal(sums[1], strict[1]));
  }
}
