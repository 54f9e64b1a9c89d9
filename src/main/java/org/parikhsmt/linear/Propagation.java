package org.parikhsmt.linear;

import static org.parikhsmt.tuning.Parameter.PROPAGATION_GROWTH_BITS;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Workspace.Bound;

/**
 * The presolve step that derives bounds from rows. A side that a variable lacks is only adopted
 * when it fixes the variable: the automaton is fastest on columns without upper bounds.
 */
final class Propagation {

  private final Workspace space;
  private final @Nullable Bound[] implied;
  private boolean changed;

  /** The origin of the current row with all the bounds that it rests on, once it is needed. */
  private @Nullable Origin premises;

  private Propagation(Workspace space) {
    this.space = space;
    implied = new Bound[2 * space.variables];
    for (int side = 0; side < implied.length; side++) {
      implied[side] = space.bound(side / 2, side % 2 == 1);
    }
  }

  static void tighten(Workspace space) {
    new Propagation(space).run();
  }

  private void run() {
    changed = true;
    for (int pass = 0; pass < space.budget.tuned(PROPAGATION_PASSES) && changed; pass++) {
      changed = false;
      for (int index = 0; index < space.rowCount() && !space.isRefuted(); index++) {
        Constraint row = space.row(index);
        if (row != null && row.upper() != null) {
          propagate(row, true, row.upper());
        }
        if (row != null && row.lower() != null) {
          propagate(row, false, row.lower());
        }
      }
    }
    for (int side = 0; side < implied.length; side++) {
      Bound bound = implied[side];
      Bound other = implied[side ^ 1];
      boolean upper = side % 2 == 1;
      if (bound != null) {
        boolean fixes =
            other != null && bound.value().compareTo(other.value()) * (upper ? 1 : -1) <= 0;
        if (fixes || space.bound(side / 2, upper) != null) {
          space.tighten(side / 2, upper, bound.value(), bound.origin());
        }
      }
    }
  }

  private void propagate(Constraint row, boolean atMost, BigInteger side) {
    premises = null;
    ImpliedBounds.Sink sink = (term, upper, value) -> adopt(row, atMost, term, upper, value);
    if (!ImpliedBounds.propagate(row.form(), atMost, side, this::value, sink, space.budget)) {
      space.refute(without(row, atMost, -1));
    }
  }

  private void adopt(Constraint row, boolean atMost, int term, boolean upper, BigInteger value) {
    int variable = row.form().variableAt(term);
    BigInteger old = value(variable, upper);
    if (old == null
        || value.bitLength() <= old.bitLength() + space.budget.tuned(PROPAGATION_GROWTH_BITS)) {
      // One union serves the whole row; only a derivation needs a sum for each term.
      if (premises == null || row.origin().isTraced()) {
        premises = without(row, atMost, row.origin().isTraced() ? term : -1);
      }
      implied[side(variable, upper)] =
          new Bound(value, premises.dividedBy(row.form().coefficientAt(term)));
      changed = true;
    }
  }

  /** The origin of the row less the bounds of its terms, but for one that is kept. */
  private Origin without(Constraint row, boolean atMost, int kept) {
    LinearForm form = row.form();
    Origin origin = row.origin();
    for (int i = 0; i < form.size(); i++) {
      Bound end = implied[side(form.variableAt(i), ImpliedBounds.restsOnUpper(form, i, atMost))];
      if (i != kept && end != null) {
        origin = origin.minus(form.coefficientAt(i), end.origin());
      }
    }
    return origin;
  }

  private @Nullable BigInteger value(int variable, boolean upper) {
    Bound bound = implied[side(variable, upper)];
    return bound == null ? null : bound.value();
  }

  private static int side(int variable, boolean upper) {
    return 2 * variable + (upper ? 1 : 0);
  }
}
