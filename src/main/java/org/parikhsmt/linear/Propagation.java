package org.parikhsmt.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Workspace.Bound;
import org.parikhsmt.math.Integers;

/**
 * The presolve step that derives bounds from rows. A side that a variable lacks is only adopted
 * when it fixes the variable: the automaton is fastest on columns without upper bounds.
 */
final class Propagation {
  private static final int PASSES = 4;

  private final Workspace space;
  private final @Nullable Bound[] implied;
  private boolean changed;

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
    for (int pass = 0; pass < PASSES && changed; pass++) {
      changed = false;
      for (int index = 0; index < space.rowCount() && !space.isRefuted(); index++) {
        Constraint row = space.row(index);
        if (row != null && row.upper() != null) {
          propagate(row.form(), row.upper(), row.origin());
        }
        if (row != null && row.lower() != null) {
          propagate(row.form().negate(), row.lower().negate(), row.origin());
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

  /** Propagates {@code form <= limit}. */
  private void propagate(LinearForm form, BigInteger limit, Origin origin) {
    space.budget.spend(3 * form.cost());
    BigInteger slack = limit;
    Origin because = origin;
    int unbounded = -1;
    for (int i = 0; i < form.size(); i++) {
      Bound least = implied[leastSide(form, i)];
      if (least != null) {
        slack = slack.subtract(form.coefficientAt(i).multiply(least.value()));
        because = because.and(least.origin());
      } else if (unbounded >= 0) {
        return;
      } else {
        unbounded = i;
      }
    }
    if (unbounded < 0 && slack.signum() < 0) {
      space.refute(because);
      return;
    }
    for (int i = 0; i < form.size(); i++) {
      if (unbounded >= 0 && i != unbounded) {
        continue;
      }
      int sign = form.coefficientAt(i).signum();
      Bound least = implied[leastSide(form, i)];
      BigInteger steps = Integers.floorDiv(slack, form.coefficientAt(i).abs());
      BigInteger value =
          (least == null ? ZERO : least.value()).add(sign > 0 ? steps : steps.negate());
      Bound old = implied[leastSide(form, i) ^ 1];
      // Bounds that feed each other can run away; the simplex refutes such cycles at once.
      if (old == null
          || (sign * value.compareTo(old.value()) < 0
              && value.bitLength() <= old.value().bitLength() + 64)) {
        implied[leastSide(form, i) ^ 1] = new Bound(value, because);
        changed = true;
      }
    }
  }

  /** The side of the variable at which its term is least. */
  private static int leastSide(LinearForm form, int term) {
    return 2 * form.variableAt(term) + (form.coefficientAt(term).signum() > 0 ? 0 : 1);
  }
}
