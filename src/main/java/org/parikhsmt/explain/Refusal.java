package org.parikhsmt.explain;

/** An object cannot be built for this input. The message tells the user why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String reason) {
    super(reason, null, false, false);
  }
}
