package org.parikhsmt.fuzz.calls;

/** Ends a sequence in which Parikh gave an answer that Z3, or JavaSMT's contract, contradicts. */
final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private Disagreement(String message) {
    super(message, null, false, false);
  }

  static void unless(boolean expected, String message) {
    if (!expected) {
      throw new Disagreement(message);
    }
  }
}
