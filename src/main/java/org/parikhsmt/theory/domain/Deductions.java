package org.parikhsmt.theory.domain;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Trail;
import org.parikhsmt.tuning.SelfChecks;

/** What the propagators of small domains conclude, and the inference behind each literal. */
final class Deductions {
  final Trail trail;
  long work;
  private Inference[] inferences = new Inference[16];
  private @Nullable Inference failed;
  private int denied;

  Deductions(Trail trail) {
    this.trail = trail;
  }

  /** Implies a literal, unless it is true. Returns false if it is false. */
  boolean imply(int literal, Inference inference) {
    if (trail.value(literal) < 0) {
      failed = inference;
      denied = literal;
      assert !SelfChecks.ON || follows(literal, inference);
      return false;
    }
    if (trail.value(literal) == 0) {
      if (literal >> 1 >= inferences.length) {
        inferences = Arrays.copyOf(inferences, literal);
      }
      assert !SelfChecks.ON || follows(literal, inference);
      inferences[literal >> 1] = inference;
      trail.imply(literal);
    }
    return true;
  }

  private boolean follows(int literal, Inference inference) {
    long before = work;
    IntList literals = IntList.of(literal ^ 1);
    inference.explain(literal, literals);
    work = before;
    return trail.holdBefore(literals, 1, trail.size()) && inference.refutes(literals);
  }

  void explain(int literal, IntList causes) {
    inferences[literal >> 1].explain(literal, causes);
  }

  /** Appends the conflict after {@link #imply} has failed. */
  void explainFailure(IntList conflict) {
    conflict.add(denied ^ 1);
    requireNonNull(failed).explain(denied, conflict);
  }
}
