package org.parikhsmt.limit;

/** Unwinds a computation whose {@link Budget} has run out. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Which limit it was. */
  public enum Limit {
    TIME("timeout"),
    MEMORY("memout"),
    CANCELLED("cancelled"),
    /** The allowance of a {@link Budget#attempt}; never seen outside one. */
    WORK("work limit");

    private final String reason;

    Limit(String reason) {
      this.reason = reason;
    }

    /** The word for this limit in replies. */
    public String reason() {
      return reason;
    }
  }

  private final Limit limit;

  public LimitReached(Limit limit) {
    super(limit.reason(), null, false, false);
    this.limit = limit;
  }

  public Limit limit() {
    return limit;
  }
}
