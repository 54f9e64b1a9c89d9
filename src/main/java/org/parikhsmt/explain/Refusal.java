package org.parikhsmt.explain;

/** An object cannot be built for this input. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public Refusal(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  /** A phrase that starts in lower case and has no full stop. */
  public String reason() {
    return reason;
  }
}
