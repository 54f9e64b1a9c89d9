package org.parikhsmt.fuzz;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Something wrong with an answer.
 *
 * @param kind which check failed
 * @param culprit the name of the subject that gave the answer
 * @param detail what was seen; its first line is a summary
 */
record Fault(Kind kind, String culprit, String detail) {
  enum Kind {
    VERDICT,
    MODEL,
    CORE,
    OPTIMUM,
    CRASH,
    HANG,
    VARIANT,
    COUNT,
    PROOF,
    INTERPOLANT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An exception and where it was thrown. */
  static String describe(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    return thrown + (frames.length == 0 ? "" : " at " + frames[0]) + describe(frames);
  }

  static String describe(StackTraceElement[] frames) {
    return Arrays.stream(frames).limit(12).map(f -> "\n  at " + f).collect(Collectors.joining());
  }

  String summary() {
    return culprit + ": " + detail.lines().findFirst().orElse("");
  }

  /** Equal for faults that probably have one cause. Shrinking keeps it, to stay with that cause. */
  String signature() {
    return kind + " " + (kind == Kind.CRASH ? summary().replaceAll("-?[0-9]+", "#") : culprit);
  }
}
