package org.parikhsmt.count;

/** The question has no answer for this formula, or none that can be given; the message says why. */
public final class Unanswerable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unanswerable(String message) {
    super(message);
  }

  static Unanswerable divisionByZero() {
    return new Unanswerable(
        "the formula divides by zero, whose result SMT-LIB leaves open, so the declared"
            + " constants do not decide whether it holds");
  }

  /** For a question on all the constants of a script. */
  public static Unanswerable real(String name) {
    return new Unanswerable(
        "the constant " + name + " has the sort Real; choose integers or Booleans with --over");
  }

  static Unanswerable infiniteSample() {
    return new Unanswerable("there are infinitely many solutions, so no sample is uniform");
  }
}
