package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.simplex.Simplex;

/**
 * Refutes literals of atoms by branch and bound along given directions, with a Farkas sum at each
 * leaf.
 */
final class SplitTree {
  /** A split on an atom, with the claim for its lower side once that is refuted. */
  private static final class Branch {
    final Phrase atom;
    final int mark;
    @Nullable Claim below;

    Branch(Phrase atom, int mark) {
      this.atom = atom;
      this.mark = mark;
    }
  }

  private final int[] literals;
  private final Axioms axioms;
  private final Forms forms;
  private final Budget budget;
  private final Simplex simplex;

  /** The number here of each leaf, and the reverse. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private final IntList leaves = new IntList();
  private final Map<LinearForm, Integer> subjects = new HashMap<>();

  SplitTree(int[] literals, Axioms axioms, Forms forms, Budget budget) {
    this.literals = literals;
    this.axioms = axioms;
    this.forms = forms;
    this.budget = budget;
    simplex = new Simplex(budget);
    // In ascending order, so that a canonical form stays one under the new numbers.
    Arrays.stream(literals)
        .flatMap(literal -> Arrays.stream(form(literal).variables()))
        .sorted()
        .distinct()
        .forEach(
            leaf -> {
              numbers.put(leaf, simplex.addVariable());
              leaves.add(leaf);
            });
  }

  private LinearForm form(int literal) {
    return forms.form(axioms.phrases.of(literal));
  }

  private LinearForm local(LinearForm form) {
    return form.renamed(leaf -> requireNonNull(numbers.get(leaf)));
  }

  /** The values that a literal of an atom allows its form. */
  static Range range(int literal, Phrases phrases) {
    BigInteger bound = phrases.of(literal).arg(1).number();
    return (literal & 1) == 0 ? Range.atMost(bound) : Range.atLeast(bound.add(ONE));
  }

  /** The literals, over the variables in which directions are given. */
  LinearSystem system() {
    Map<LinearForm, Constraint> rows = new LinkedHashMap<>();
    for (int literal : literals) {
      rows.merge(
          form(literal),
          Constraint.of(local(form(literal)), range(literal, axioms.phrases), Origin.NONE),
          Constraint::intersect);
    }
    return new LinearSystem(leaves.size(), List.copyOf(rows.values()));
  }

  /**
   * Splits on the last direction whose value is fractional. Null if that takes more than so many
   * splits.
   */
  @Nullable Claim search(List<LinearForm> directions, long most) {
    List<LinearForm> lines =
        directions.stream()
            .map(line -> line.dividedBy(line.content(budget)).renamed(leaves::get))
            .toList();
    simplex.bounds().backtrack(0);
    boolean open = Arrays.stream(literals).allMatch(this::restrict);
    Deque<Branch> path = new ArrayDeque<>();
    for (long splits = 0; ; ) {
      if (open && simplex.check()) {
        if (splits++ >= most) {
          return null;
        }
        path.push(new Branch(fractional(lines), simplex.bounds().mark()));
        open = restrict(path.element().atom.literal());
        continue;
      }
      Claim claim = sum();
      for (Branch last = path.peek();
          last != null && (last.below != null || !claim.has(last.atom.literal() ^ 1));
          last = path.peek()) {
        claim =
            last.below != null && claim.has(last.atom.literal())
                ? resolvent(last.below, claim, last.atom)
                : claim;
        path.pop();
      }
      if (path.isEmpty()) {
        return claim;
      }
      path.element().below = claim;
      simplex.bounds().backtrack(path.element().mark);
      open = restrict(path.element().atom.literal() ^ 1);
    }
  }

  private int subject(LinearForm form) {
    return subjects.computeIfAbsent(
        form,
        unused -> form.size() == 1 ? local(form).variableAt(0) : simplex.addSlack(local(form)));
  }

  private boolean restrict(int literal) {
    boolean upper = (literal & 1) == 0;
    return simplex.assertBound(
        subject(form(literal)),
        upper,
        Int.of(requireNonNull(range(literal, axioms.phrases).end(upper))),
        literal);
  }

  private Phrase fractional(List<LinearForm> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      int subject = subject(lines.get(i));
      Int floor = simplex.floor(subject);
      if (!simplex.isIntegral(subject)) {
        return forms.atom(lines.get(i), floor.toBig());
      }
    }
    throw new IllegalStateException("a lemma has a counterexample");
  }

  private Claim sum() {
    budget.spend(2_000L * simplex.conflict().size());
    int[] clause = simplex.conflict().toArray();
    BigInteger[] weights = new BigInteger[clause.length];
    for (int i = 0; i < clause.length; i++) {
      weights[i] = simplex.conflictCoefficient(i).toBig().abs();
      clause[i] ^= 1;
    }
    return lazySum(axioms, clause, weights);
  }

  /** Static, so that the claim does not hold on to the simplex. */
  private static Claim lazySum(Axioms axioms, int[] clause, BigInteger[] weights) {
    return Claim.from(
        () -> {
          Farkas sum = new Farkas(axioms);
          for (int i = 0; i < clause.length; i++) {
            sum.addLiteral(weights[i], clause[i] ^ 1);
          }
          return sum.contradiction();
        },
        clause);
  }

  private static Claim resolvent(Claim below, Claim above, Phrase atom) {
    return Claim.from(
        () -> List.of(below, above),
        IntStream.concat(Arrays.stream(below.clause()), Arrays.stream(above.clause()))
            .filter(literal -> (literal & ~1) != atom.literal())
            .distinct()
            .toArray());
  }
}
