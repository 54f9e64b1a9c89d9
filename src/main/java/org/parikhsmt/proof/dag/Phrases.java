package org.parikhsmt.proof.dag;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Op;

/** The table of one proof's terms. */
public final class Phrases {
  private record Key(Head head, List<Phrase> args, @Nullable BigInteger value) {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && args.equals(that.args)
          && Objects.equals(value, that.value)
          && head.equals(that.head);
    }

    @Override
    public int hashCode() {
      int hash = head.hashCode() + Objects.hashCode(value);
      for (Phrase arg : args) {
        hash = hash * 0x9E3779B1 + arg.id;
      }
      return hash;
    }
  }

  private final Map<Key, Phrase> table = new HashMap<>();
  private final List<Phrase> all = new ArrayList<>();
  private final Budget budget;

  public Phrases(Budget budget) {
    this.budget = budget;
  }

  public int size() {
    return all.size();
  }

  /** The formula of a literal of either sign. */
  public Phrase of(int literal) {
    return all.get(literal >> 1);
  }

  public Phrase number(BigInteger value) {
    return intern(Phrase.of(value));
  }

  public Phrase apply(Op op, Phrase... args) {
    return apply(op, List.of(args));
  }

  public Phrase apply(Op op, List<Phrase> args) {
    return intern(Phrase.of(new Head.Builtin(op), args));
  }

  public Phrase equation(Phrase left, Phrase right) {
    return apply(Op.EQ, left, right);
  }

  /**
   * Brings in a phrase from outside the table. The map says what some subterms become, and learns
   * the rest.
   */
  public Phrase copy(Phrase root, Map<Phrase, Phrase> images) {
    Deque<Phrase> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Phrase phrase = open.element();
      int before = open.size();
      if (!images.containsKey(phrase)) {
        phrase.args.stream().filter(arg -> !images.containsKey(arg)).forEach(open::push);
      }
      if (open.size() == before) {
        images.computeIfAbsent(
            open.pop(),
            p ->
                p.value != null
                    ? number(p.value)
                    : intern(
                        Phrase.of(
                            p.head,
                            p.args.stream().map(arg -> requireNonNull(images.get(arg))).toList())));
      }
    }
    return requireNonNull(images.get(root));
  }

  private Phrase intern(Phrase fresh) {
    budget.tick(200 + 10L * fresh.args.size());
    Phrase known = table.putIfAbsent(new Key(fresh.head, fresh.args, fresh.value), fresh);
    if (known != null) {
      return known;
    }
    fresh.id = all.size();
    all.add(fresh);
    return fresh;
  }
}
