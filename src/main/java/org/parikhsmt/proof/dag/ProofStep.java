package org.parikhsmt.proof.dag;

import java.util.List;

/**
 * A node of a proof: an assumption, an axiom or a resolution. Steps are shared, and may nest to any
 * depth.
 */
public final class ProofStep {
  public final Rule rule;

  /**
   * Each is a {@link Phrase}, a {@code BigInteger} or a list of phrases. A resolution has its
   * pivot, the step in which that is positive, and the step in which it is negative.
   */
  public final List<?> arguments;

  ProofStep(Rule rule, List<?> arguments) {
    this.rule = rule;
    this.arguments = arguments;
  }
}
