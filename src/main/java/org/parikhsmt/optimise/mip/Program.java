package org.parikhsmt.optimise.mip;

import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.ImpliedBounds;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;

/**
 * Minimise a cost over the integer points of a box that satisfy some rows.
 *
 * @param box the bounded range of each variable
 * @param rows constraints on two or more variables
 * @param cost what to minimise
 */
public record Program(List<Range> box, List<Constraint> rows, Affine cost) {
  public LinearSystem system() {
    List<Constraint> all = new ArrayList<>(rows);
    for (int v = 0; v < box.size(); v++) {
      all.add(Constraint.of(LinearForm.variable(v), box.get(v), Origin.NONE));
    }
    return new LinearSystem(box.size(), all);
  }

  /** The same with the box narrowed to the solutions that cost at most this; null if none does. */
  public @Nullable Program below(BigInteger limit, Budget budget) {
    List<Range> narrowed = new ArrayList<>(box);
    List<Constraint> all = new ArrayList<>(rows);
    all.add(new Constraint(cost.form(), null, limit.subtract(cost.constant()), Origin.NONE));
    for (int pass = 0; pass < budget.tuned(PROPAGATION_PASSES); pass++) {
      for (Constraint row : all) {
        ImpliedBounds.Sink sink =
            (term, upper, value) ->
                narrowed.set(
                    row.form().variableAt(term),
                    narrowed
                        .get(row.form().variableAt(term))
                        .intersect(upper ? Range.atMost(value) : Range.atLeast(value)));
        for (boolean atMost : new boolean[] {false, true}) {
          BigInteger side = row.range().end(atMost);
          if (side != null
              && !ImpliedBounds.propagate(
                  row.form(),
                  atMost,
                  side,
                  (v, upper) -> narrowed.get(v).end(upper),
                  sink,
                  budget)) {
            return null;
          }
        }
      }
    }
    return new Program(narrowed, rows, cost);
  }
}
