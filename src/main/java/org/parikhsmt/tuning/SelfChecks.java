package org.parikhsmt.tuning;

/**
 * The switch for the assertions that cost more than the step they check. They need a system
 * property besides {@code -ea}, which most users' own tests run with. A check changes nothing and
 * counts no work, so the replies are the same either way.
 */
public final class SelfChecks {
  /** Read once, when this class is first used. */
  public static final String PROPERTY = "parikh.selfChecks";

  public static final boolean ON = Boolean.getBoolean(PROPERTY);

  /** A structure of up to this size is checked at every opportunity. */
  private static final int CREDIT = 40;

  private long credit;

  /** Whether the checks run: the property is set, and so are assertions. */
  public static boolean areActive() {
    return ON && SelfChecks.class.desiredAssertionStatus();
  }

  /** Rations the checks of one structure, so that their time is linear in the opportunities. */
  public boolean due(long size) {
    credit += CREDIT;
    if (!ON || credit < size) {
      return false;
    }
    credit = 0;
    return true;
  }
}
