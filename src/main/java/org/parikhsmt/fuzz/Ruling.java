package org.parikhsmt.fuzz;

import java.util.List;
import java.util.Optional;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.script.Check;

/**
 * How the subjects did on one check.
 *
 * @param query what was asked
 * @param opinion what Z3 said
 * @param marks one for each subject, in order
 */
record Ruling(Check query, Opinion opinion, List<Mark> marks) {
  enum Grade {
    /** Z3 has the same verdict, and accepts the model or refutes the core. */
    AGREED,
    /** The subject gave no verdict. */
    UNKNOWN,
    /** Z3 gave no verdict on the query, the model or the core, or contradicted itself. */
    UNCONFIRMED,
    WRONG
  }

  record Mark(String subject, Reply answer, Grade grade, Optional<Fault> fault) {}

  /** The first fault among these rulings. */
  static Optional<Fault> fault(List<Ruling> rulings) {
    return rulings.stream()
        .flatMap(ruling -> ruling.marks.stream())
        .flatMap(mark -> mark.fault().stream())
        .findFirst();
  }

  /** One line on the checks of a file: the first that is not agreed, or else the verdicts. */
  static String outline(List<Ruling> rulings) {
    for (int i = 0; i < rulings.size(); i++) {
      Ruling ruling = rulings.get(i);
      if (ruling.first().grade() != Grade.AGREED) {
        return (ruling.first().grade() == Grade.WRONG ? "disagreement" : "not confirmed")
            + (rulings.size() > 1 ? " at check " + (i + 1) : "")
            + (": Parikh " + ruling.first().answer().word() + ", Z3 " + ruling.opinion().word);
      }
    }
    return switch (rulings.size()) {
      case 0 -> "not compared: no check-sat";
      case 1 -> "agreed: " + rulings.get(0).opinion().word;
      default -> "agreed on " + rulings.size() + " checks";
    };
  }

  /** The mark of the first subject, which is the default engine. */
  Mark first() {
    return marks.get(0);
  }

  /** Whether the default engine gave up on a small query that Z3 decided. */
  boolean isGap() {
    return first().answer() instanceof Reply.Unknown
        && opinion.decided()
        && !query.mayBeUndecidable()
        && query.constants().size() <= Tally.SMALL;
  }
}
