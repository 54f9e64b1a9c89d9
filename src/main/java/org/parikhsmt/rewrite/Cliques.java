package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.CLIQUE_STEPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * Gathers disequalities {@code x - y != c} into few cliques: sets of terms {@code x + offset} that
 * all differ. Greedy, and past its steps it gives the remaining pairs as they are.
 */
final class Cliques {
  /** A numbered variable plus a number. */
  record Member(int variable, long offset) {
    Member minus(Member other) {
      return new Member(variable, offset - other.offset);
    }

    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Member that && variable == that.variable && offset == that.offset;
    }

    @Override
    public int hashCode() {
      return variable * 0x9E3779B1 + Long.hashCode(offset);
    }
  }

  /** For each variable, the terms from which it differs, and whether a clique has said so. */
  private final Map<Integer, Map<Member, Boolean>> neighbours = new LinkedHashMap<>();

  private final Budget budget;
  private long steps;

  Cliques(Budget budget) {
    this.budget = budget;
  }

  /** Adds {@code x != y + offset}, for two different variables. */
  void add(int x, int y, long offset) {
    neighbours.computeIfAbsent(x, v -> new LinkedHashMap<>()).put(new Member(y, offset), false);
    neighbours.computeIfAbsent(y, v -> new LinkedHashMap<>()).put(new Member(x, -offset), false);
    steps += budget.tuned(CLIQUE_STEPS);
  }

  /** Cliques that between them hold every disequality. */
  List<List<Member>> cover() {
    List<List<Member>> cliques = new ArrayList<>();
    neighbours.forEach(
        (variable, others) -> {
          for (Map.Entry<Member, Boolean> other : others.entrySet()) {
            if (!other.getValue()) {
              cliques.add(grow(new Member(variable, 0), other.getKey()));
            }
          }
        });
    return cliques;
  }

  private Map<Member, Boolean> around(Member member) {
    return requireNonNull(neighbours.get(member.variable()));
  }

  private boolean differ(Member a, Member b) {
    steps--;
    budget.spend(30);
    return around(a).containsKey(b.minus(a));
  }

  private List<Member> grow(Member first, Member second) {
    List<Member> clique = new ArrayList<>(List.of(first, second));
    List<Member> candidates = new ArrayList<>(steps > 0 ? around(first).keySet() : List.of());
    candidates.removeIf(other -> !differ(second, other));
    // Those with the most neighbours among the candidates first, so that no stray one blocks them.
    Map<Member, Long> degrees = new HashMap<>();
    for (Member candidate : candidates) {
      degrees.put(
          candidate,
          steps <= 0 ? 0 : candidates.stream().filter(other -> differ(candidate, other)).count());
    }
    candidates.sort(Comparator.comparingLong(candidate -> -requireNonNull(degrees.get(candidate))));
    for (Member candidate : candidates) {
      if (clique.stream().allMatch(member -> differ(member, candidate))) {
        clique.add(candidate);
      }
    }
    for (Member a : clique) {
      for (Member b : clique) {
        around(a).replace(b.minus(a), true);
      }
    }
    return clique;
  }
}
