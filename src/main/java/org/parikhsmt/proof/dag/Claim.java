package org.parikhsmt.proof.dag;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A clause that can be proved: by one rule, or by resolution from other claims. Those are only
 * asked for if the refutation turns out to need this one.
 */
public final class Claim {
  /** Literals of phrases. Once it is proved, only those that its step has. */
  int[] clause;

  @Nullable ProofStep step;

  /** Null once it is proved, or found to be a tautology, which gets no step. */
  @Nullable Supplier<List<Claim>> premises;

  Claim(int[] clause, @Nullable ProofStep step, @Nullable Supplier<List<Claim>> premises) {
    this.clause = clause;
    this.step = step;
    this.premises = premises;
  }

  /** The caller must know which clause the rule gives. */
  public static Claim by(Rule rule, List<?> arguments, int... clause) {
    return new Claim(clause, new ProofStep(rule, arguments), null);
  }

  /**
   * The clause must follow propositionally. That is quickest in the order in which they propagate.
   */
  public static Claim from(Supplier<List<Claim>> premises, int... clause) {
    return new Claim(clause, null, premises);
  }

  /** Not to be changed. */
  public int[] clause() {
    return clause;
  }

  public boolean has(int literal) {
    for (int own : clause) {
      if (own == literal) {
        return true;
      }
    }
    return false;
  }
}
