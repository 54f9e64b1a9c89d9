package org.parikhsmt.smtlib.parse;

/** Unwinds the making of a term that is past a limit. The reader adds the position. */
final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String reason;

  TooLarge(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }
}
