package org.parikhsmt.proof;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.proof.dag.Phrase;

/** Works phrases out, each after those it turns out to need, on an explicit stack. */
final class Agenda {
  private final Predicate<Phrase> done;
  private final Consumer<Phrase> attempt;
  private final Budget budget;
  private final Deque<Phrase> open = new ArrayDeque<>();

  /** An attempt either gets its phrase done, or finds that another is not {@link #ready}. */
  Agenda(Predicate<Phrase> done, Consumer<Phrase> attempt, Budget budget) {
    this.done = done;
    this.attempt = attempt;
    this.budget = budget;
  }

  /** Not for use inside an attempt. */
  void finish(Phrase root) {
    ready(root);
    while (!open.isEmpty()) {
      if (done.test(open.element())) {
        open.pop();
      } else {
        budget.spend(500);
        attempt.accept(open.element());
      }
    }
  }

  /** Whether it is done. If not, it will be before the current attempt is repeated. */
  boolean ready(Phrase phrase) {
    boolean known = done.test(phrase);
    if (!known) {
      open.push(phrase);
    }
    return known;
  }

  boolean ready(List<Phrase> all) {
    int before = open.size();
    for (int i = all.size() - 1; i >= 0; i--) {
      ready(all.get(i));
    }
    return open.size() == before;
  }
}
