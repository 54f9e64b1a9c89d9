package org.parikhsmt.bench;

import java.util.Locale;
import java.util.Optional;

/** A reply to {@code check-sat}, or a file's own claim about one. */
enum Status {
  SAT,
  UNSAT,
  UNKNOWN;

  static Optional<Status> of(String word) {
    return switch (word) {
      case "sat" -> Optional.of(SAT);
      case "unsat" -> Optional.of(UNSAT);
      case "unknown" -> Optional.of(UNKNOWN);
      default -> Optional.empty();
    };
  }

  boolean contradicts(Status other) {
    return this != other && this != UNKNOWN && other != UNKNOWN;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
