package org.parikhsmt.integer;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.schedule.Race;

/** What became of a linear system, and the name of the step that settled it. */
public sealed interface Feasibility {
  /** An integer solution. */
  record Feasible(List<BigInteger> values, String step) implements Feasibility {
    Feasible(BigInteger[] point, String step) {
      this(Arrays.asList(point), step);
    }

    public BigInteger[] point() {
      return values.toArray(new BigInteger[0]);
    }
  }

  /** The constraints with these origins have no integer solution. */
  record Infeasible(Origin origin, String step) implements Feasibility {}

  /** No answer, for a reason fit to show a user. */
  record Undecided(String reason) implements Feasibility {}

  /** The same decision for the system from which this one was derived. */
  default Feasibility through(UnaryOperator<BigInteger[]> back) {
    return this instanceof Feasible feasible
        ? new Feasible(back.apply(feasible.point()), feasible.step())
        : this;
  }

  /** Settles a race, unless this is no answer. */
  default void offerTo(Race<Feasibility> race) {
    if (!(this instanceof Undecided)) {
      race.settle(this);
    }
  }
}
