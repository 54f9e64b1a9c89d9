package org.parikhsmt;

/**
 * Thrown by {@link Solutions}, {@link Model} and {@link Solver#proof} in place of an answer that
 * would be partial or meaningless.
 */
public final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why there is no answer. */
  private final Reason reason;

  NoAnswerException(Reason reason, String message, Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /**
   * Tells a limit from a question that cannot be answered.
   *
   * @return the limit that was reached, or {@link Reason#INCOMPLETE}, which the message explains
   */
  public Reason reason() {
    return reason;
  }
}
