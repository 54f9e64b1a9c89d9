package org.parikhsmt.limit;

/** Unwinds the making of a term or a number that is past a limit. */
public final class TooLarge extends RuntimeException {
  /** The most digits in a number that a script writes, or that its constants multiply out to. */
  public static final int MAX_DIGITS = 1_000_000;

  /** Enough for any number of {@link #MAX_DIGITS}. */
  public static final int MAX_BITS = 3_321_929;

  public static final String NUMBER = "a number has more than " + MAX_DIGITS + " digits";

  private static final long serialVersionUID = 1L;

  public final String reason;

  public TooLarge(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }
}
