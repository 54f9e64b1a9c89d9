package org.parikhsmt.count;

/** The question has no answer for this formula, or none that can be given; the message says why. */
public final class Unanswerable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unanswerable(String message) {
    super(message);
  }
}
