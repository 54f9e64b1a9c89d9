package org.parikhsmt.proof;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.search.Recorder;

/**
 * Where each clause of the search came from. One that was neither given nor derived is a lemma of
 * arithmetic, and is proved afresh if it is needed. So the theory records nothing itself.
 */
final class ClauseRecord implements Recorder {
  /** A set of the search's literals. */
  private static final class Entry {
    final int[] literals;
    @Nullable Supplier<List<Claim>> premises;
    @Nullable Claim claim;

    Entry(int[] some) {
      int[] sorted = some.clone();
      Arrays.sort(sorted);
      int count = 0;
      for (int literal : sorted) {
        if (count == 0 || sorted[count - 1] != literal) {
          sorted[count++] = literal;
        }
      }
      literals = count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry that && Arrays.equals(literals, that.literals);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int literal : literals) {
        hash = hash * 0x9E3779B1 + literal;
      }
      return hash;
    }
  }

  private final IntUnaryOperator image;
  private final Refuter refuter;
  private final Map<Entry, Entry> entries = new HashMap<>();
  private @Nullable Entry[] units = new Entry[0];

  /** The operator turns the search's literals into those of phrases. */
  ClauseRecord(IntUnaryOperator image, Refuter refuter) {
    this.image = image;
    this.refuter = refuter;
  }

  void given(int[] clause, Supplier<List<Claim>> premises) {
    enter(clause, premises);
  }

  @Override
  public void derived(int[] clause, List<int[]> antecedents) {
    Set<Entry> known = new LinkedHashSet<>();
    for (int[] antecedent : antecedents) {
      for (int literal : antecedent) {
        Entry unit = (literal ^ 1) < units.length ? units[literal ^ 1] : null;
        if (unit != null) {
          known.add(unit);
        }
      }
    }
    antecedents.forEach(antecedent -> known.add(enter(antecedent, null)));
    List<Entry> from = List.copyOf(known);
    enter(clause, () -> from.stream().map(this::claim).toList());
  }

  /** The first account of a clause stands, which keeps the record free of cycles. */
  private Entry enter(int[] clause, @Nullable Supplier<List<Claim>> premises) {
    Entry fresh = new Entry(clause);
    Entry entry = entries.putIfAbsent(fresh, fresh);
    if (entry != null) {
      return entry;
    }
    fresh.premises = premises;
    if (fresh.literals.length == 1) {
      units = clause[0] < units.length ? units : Arrays.copyOf(units, 2 * clause[0] + 2);
      units[clause[0]] = fresh;
    }
    return fresh;
  }

  /** The empty clause, once the search has derived it. */
  Claim contradiction() {
    return claim(requireNonNull(entries.get(new Entry(new int[0]))));
  }

  private Claim claim(Entry entry) {
    if (entry.claim == null) {
      int[] clause = Arrays.stream(entry.literals).map(image).toArray();
      entry.claim =
          entry.premises == null ? refuter.lemma(clause) : Claim.from(entry.premises, clause);
    }
    return entry.claim;
  }
}
