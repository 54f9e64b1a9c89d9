package org.parikhsmt.proof.dag;

/** There is no proof, for a reason that is fit to show a user. */
public final class Unprovable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unprovable(String reason) {
    super(reason, null, false, false);
  }
}
