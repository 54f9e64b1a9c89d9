package org.parikhsmt.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The runs of all solvers on one file, in the solvers' order, and what each is worth. */
record Comparison(Task task, List<Timing> runs) {

  /** How a run ended. */
  enum Result {
    SOLVED,
    /** It contradicts the file's status. */
    WRONG,
    /** It contradicts another solver, and the file has no status to tell who is right. */
    DISPUTED,
    TIMEOUT,
    UNKNOWN,
    /** It ended without answering every check. */
    ERROR;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Result result(int solver) {
    Timing run = runs.get(solver);
    boolean disputed = false;
    for (int check = 0; check < task.expected().size(); check++) {
      Status expected = task.expected().get(check);
      if (answer(run, check).contradicts(expected)) {
        return Result.WRONG;
      }
      for (Timing other : runs) {
        disputed |=
            expected == Status.UNKNOWN && answer(run, check).contradicts(answer(other, check));
      }
    }
    if (disputed) {
      return Result.DISPUTED;
    } else if (run.timedOut()) {
      return Result.TIMEOUT;
    } else if (run.answers().size() != task.expected().size()) {
      return Result.ERROR;
    }
    return run.answers().contains(Status.UNKNOWN) ? Result.UNKNOWN : Result.SOLVED;
  }

  boolean hasDisagreement() {
    for (int solver = 0; solver < runs.size(); solver++) {
      if (result(solver) == Result.WRONG || result(solver) == Result.DISPUTED) {
        return true;
      }
    }
    return false;
  }

  static String words(List<Status> answers) {
    return answers.stream().map(Status::word).collect(Collectors.joining(" "));
  }

  private static Status answer(Timing run, int check) {
    return check < run.answers().size() ? run.answers().get(check) : Status.UNKNOWN;
  }
}
