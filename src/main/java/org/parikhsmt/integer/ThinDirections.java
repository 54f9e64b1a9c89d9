package org.parikhsmt.integer;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.simplex.Relaxation;

/**
 * The directions of {@link LatticeBranching}, as forms over a system's own variables. Each is
 * bounded on the system, and if all are integers at a rational solution, there is an integer one.
 * So splitting on them refutes any system without one, in finitely many steps.
 */
public final class ThinDirections {
  private ThinDirections() {}

  /** The thinnest comes last. The system must have a rational solution. */
  public static List<LinearForm> of(LinearSystem system, Budget budget) {
    Relaxation bounded = new Relaxation(new BoundedPart.Finder(system, budget).rows(), budget);
    if (!bounded.solve()) {
      throw new IllegalArgumentException("the system has no rational solution");
    }
    budget.require((long) ChangeOfVariables.bytes(bounded.system));
    ChangeOfVariables basis = new ChangeOfVariables(bounded.system, budget);
    basis.dropLineality();
    basis.reduce(LatticeBranching.weights(bounded, new ArrayList<>()));
    return basis.coordinates();
  }
}
