package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.REAL_GRID;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;

/**
 * A conjunction over integers and reals.
 *
 * @param whole the constraints without a real variable, and the number of all variables
 * @param mixed the others
 */
public record MixedSystem(LinearSystem whole, List<Halfspace> mixed, IntPredicate isReal) {
  /** The value of a real in a solution is its {@linkplain Value#codeAs code}. */
  public Feasibility decide(Query query) {
    return Scheduler.<Feasibility>run(
        query.budget(), Feasibility.Undecided::new, race -> enter(query, race));
  }

  /** Sets its methods to settle a race of their own. */
  public void enter(Query query, Race<Feasibility> race) {
    int firstReal = 0;
    while (firstReal < whole.variables() && !isReal.test(firstReal)) {
      firstReal++;
    }
    if (firstReal == whole.variables()) {
      IntegerCore.enter(whole, query, race);
      return;
    }
    new RealProjection(this, query, race).nextRound();
    if (mixed.stream().anyMatch(side -> wholePart(side.form()).size() > 0)) {
      enterGrid(query, race);
    }
  }

  /**
   * Confines the reals to a fine grid, which leaves a system over integers. Lattice reduction then
   * sees the whole shape at once. That the grid has no solution proves nothing.
   */
  private void enterGrid(Query query, Race<Feasibility> race) {
    BigInteger parts = BigInteger.valueOf(query.budget().tuned(REAL_GRID));
    List<Constraint> constraints = new ArrayList<>(whole.constraints());
    for (Halfspace side : mixed) {
      LinearForm form = realPart(side.form()).plus(parts, wholePart(side.form()));
      Affine excess = new Affine(form, side.excess().constant().multiply(parts));
      constraints.add(Halfspace.of(excess, side.isStrict(), Origin.NONE).overIntegers());
    }
    IntegerCore.enter(
        new LinearSystem(whole.variables(), constraints),
        query,
        race.<Feasibility>open(
            Feasibility.Undecided::new,
            result -> {
              if (result instanceof Feasibility.Feasible found) {
                race.settle(solution(found, v -> Rational.of(found.values().get(v), parts)));
              }
            }));
  }

  LinearForm realPart(LinearForm form) {
    return form.part(isReal);
  }

  LinearForm wholePart(LinearForm form) {
    return form.part(isReal.negate());
  }

  Feasibility solution(Feasibility.Feasible integers, IntFunction<Rational> reals) {
    BigInteger[] point = integers.point();
    Arrays.setAll(point, v -> isReal.test(v) ? reals.apply(v).codeAs(Sort.REAL) : point[v]);
    return new Feasibility.Feasible(point, integers.step());
  }
}
