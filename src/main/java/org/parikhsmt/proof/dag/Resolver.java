package org.parikhsmt.proof.dag;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;

/**
 * Turns claims into steps, by unit propagation over each one's premises and by cases where that
 * fails.
 */
public final class Resolver {
  private record Frame(Claim claim, List<Claim> premises, Iterator<Claim> rest) {}

  private final Phrases phrases;
  private final Budget budget;

  /** The literals that are taken to be false, and what made each so; null for one of the goal. */
  private final IntList trail = new IntList();

  private final List<@Nullable Claim> reasons = new ArrayList<>();
  private boolean[] denied = new boolean[0];

  public Resolver(Phrases phrases, Budget budget) {
    this.phrases = phrases;
    this.budget = budget;
  }

  /** The step that proves a claim which is no tautology. */
  public ProofStep prove(Claim root) {
    Deque<Frame> open = new ArrayDeque<>();
    enter(root, open);
    while (!open.isEmpty()) {
      Frame frame = open.element();
      if (frame.rest().hasNext()) {
        enter(frame.rest().next(), open);
      } else {
        Claim proved = derive(open.pop().claim().clause, frame.premises());
        frame.claim().clause = proved.clause;
        frame.claim().step = proved.step;
      }
    }
    return requireNonNull(root.step);
  }

  private void enter(Claim claim, Deque<Frame> open) {
    Supplier<List<Claim>> lazy = claim.premises;
    claim.premises = null;
    if (lazy != null && !isTautology(claim.clause)) {
      List<Claim> premises = lazy.get();
      open.push(new Frame(claim, premises, premises.iterator()));
    }
  }

  private boolean isTautology(int[] clause) {
    denyAll(clause);
    boolean both = false;
    for (int literal : clause) {
      both |= denied[literal ^ 1];
    }
    clear();
    return both;
  }

  /** It recurses only on the cases within one claim, which has a handful of open atoms. */
  private Claim derive(int[] goal, List<Claim> given) {
    List<Claim> premises = given;
    while (true) {
      denyAll(goal);
      Claim conflict = propagate(premises);
      if (conflict != null) {
        return resolve(conflict);
      }
      int[] wider = Arrays.copyOf(goal, goal.length + 1);
      wider[goal.length] = openLiteral(premises);
      clear();
      Claim lemma = derive(wider, premises);
      if (!lemma.has(wider[goal.length])) {
        return lemma;
      }
      premises = new ArrayList<>(premises);
      premises.add(lemma);
    }
  }

  private @Nullable Claim propagate(List<Claim> premises) {
    for (int size = -1; size < trail.size(); ) {
      size = trail.size();
      for (Claim premise : premises) {
        budget.spend(20 + 3L * premise.clause.length);
        int open = countOpen(premise);
        if (open == 0) {
          return premise;
        }
        if (open == 1) {
          deny(firstOpen(premise) ^ 1, premise);
        }
      }
    }
    return null;
  }

  /** Its unassigned literals, of which repeats of the first do not count; very many if it holds. */
  private int countOpen(Claim premise) {
    int count = 0;
    int first = -1;
    for (int literal : premise.clause) {
      if (denied[literal ^ 1]) {
        return Integer.MAX_VALUE;
      }
      if (!denied[literal] && literal != first) {
        first = count++ == 0 ? literal : first;
      }
    }
    return premise.step == null ? Integer.MAX_VALUE : count;
  }

  private int firstOpen(Claim premise) {
    int i = 0;
    while (denied[premise.clause[i]]) {
      i++;
    }
    return premise.clause[i];
  }

  private int openLiteral(List<Claim> premises) {
    return firstOpen(
        premises.stream()
            .filter(premise -> countOpen(premise) < Integer.MAX_VALUE)
            .min(Comparator.comparingInt(this::countOpen))
            .orElseThrow(
                () -> new IllegalStateException("a claim does not follow from its premises")));
  }

  /** Resolves back along the trail, on the literals that the conflict depends on. */
  private Claim resolve(Claim conflict) {
    // From here on, the marks are the literals of the resolvent.
    unmark();
    mark(conflict, -1);
    ProofStep step = requireNonNull(conflict.step);
    IntList clause = new IntList();
    for (int i = trail.size() - 1; i >= 0; i--) {
      int literal = trail.get(i);
      Claim reason = reasons.get(i);
      if (denied[literal] && reason == null) {
        clause.add(literal);
      } else if (denied[literal] && reason != null) {
        ProofStep other = requireNonNull(reason.step);
        step =
            new ProofStep(
                Rule.RESOLVE,
                (literal & 1) == 0
                    ? List.of(phrases.of(literal), step, other)
                    : List.of(phrases.of(literal), other, step));
        mark(reason, literal ^ 1);
      }
    }
    clear();
    return new Claim(clause.toArray(), step, null);
  }

  private void mark(Claim claim, int pivot) {
    for (int literal : claim.clause) {
      denied[literal] |= literal != pivot;
    }
  }

  private void denyAll(int[] literals) {
    denied = denied.length < 2 * phrases.size() ? new boolean[4 * phrases.size()] : denied;
    for (int literal : literals) {
      if (!denied[literal]) {
        deny(literal, null);
      }
    }
  }

  private void deny(int literal, @Nullable Claim reason) {
    denied[literal] = true;
    trail.add(literal);
    reasons.add(reason);
  }

  private void unmark() {
    for (int i = 0; i < trail.size(); i++) {
      denied[trail.get(i)] = false;
    }
  }

  private void clear() {
    unmark();
    trail.clear();
    reasons.clear();
  }
}
