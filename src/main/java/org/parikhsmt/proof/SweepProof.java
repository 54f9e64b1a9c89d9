package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Rule;
import org.parikhsmt.term.Op;

/**
 * The sweep of one row, written as a proof. Its letters are the binary digits of the variables,
 * heaviest first, and a state is the amount that the remaining letters have to make. The states
 * that the start reaches are closed under each letter, and none accepts. So each state is refuted
 * by a split on its letter, from the two that follow it.
 */
final class SweepProof {
  /** A term that is 0 or 1, with the claims that say so. */
  private record Letter(long weight, Affine digit, List<Claim> range) {}

  /** A variable, shifted and turned so that it runs from 0 to the limit with a positive weight. */
  private record Count(long weight, Affine term, long limit) {}

  private static final int MAX_BITS = 40;

  private final int[] literals;
  private final Axioms axioms;
  private final Forms forms;
  private final Refuter refuter;
  private final Budget budget;
  private final List<Count> counts = new ArrayList<>();

  /** The sum must be from the start to that plus the width. */
  private long start;

  private long width;

  /** Before each letter and after the last: the states that neither fall short nor overshoot. */
  private final List<Set<Long>> layers = new ArrayList<>();

  private SweepProof(int[] literals, Axioms axioms, Forms forms, Refuter refuter, Budget budget) {
    this.literals = literals;
    this.axioms = axioms;
    this.forms = forms;
    this.refuter = refuter;
    this.budget = budget;
  }

  /**
   * Null unless the literals are one row with two sides, and bounds that keep its variables finite.
   */
  static @Nullable SweepProof of(
      int[] literals, Axioms axioms, Forms forms, Refuter refuter, Budget budget) {
    Map<LinearForm, Range> ranges = new HashMap<>();
    for (int literal : literals) {
      ranges.merge(
          forms.form(axioms.phrases.of(literal)),
          SplitTree.range(literal, axioms.phrases),
          Range::intersect);
    }
    List<LinearForm> rows = ranges.keySet().stream().filter(form -> form.size() > 1).toList();
    SweepProof proof = new SweepProof(literals, axioms, forms, refuter, budget);
    return rows.size() == 1
            && (proof.read(rows.get(0), ONE, ranges)
                || proof.read(rows.get(0), ONE.negate(), ranges))
        ? proof
        : null;
  }

  private boolean read(LinearForm form, BigInteger sign, Map<LinearForm, Range> ranges) {
    IntFunction<Range> bounds =
        variable -> ranges.getOrDefault(LinearForm.variable(variable), Range.ALL);
    LinearForm row = form.times(sign);
    BigInteger least = row.span(bounds).lower();
    Range sides =
        least == null ? Range.ALL : requireNonNull(ranges.get(form)).times(sign).minus(least);
    if (!sides.isBounded()
        || sides.greatest().bitLength() > MAX_BITS
        || IntStream.range(0, row.size())
            .anyMatch(i -> row.coefficientAt(i).bitLength() > MAX_BITS)) {
      return false;
    }
    start = sides.least().max(ZERO).longValue();
    width = sides.greatest().longValue() - start;
    for (int i = 0; i < row.size(); i++) {
      BigInteger turn = BigInteger.valueOf(row.coefficientAt(i).signum());
      Range own = bounds.apply(row.variableAt(i)).times(turn);
      BigInteger room = sides.greatest().divide(row.coefficientAt(i).abs());
      counts.add(
          new Count(
              row.coefficientAt(i).abs().longValue(),
              Affine.variable(row.variableAt(i)).times(turn).plus(own.least().negate()),
              (own.isBounded() ? room.min(own.size().subtract(ONE)) : room).longValue()));
    }
    return true;
  }

  private static int digits(Count count) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(count.limit()));
  }

  /**
   * Runs the automaton, and counts its states; {@link Long#MAX_VALUE} if there are too many, or if
   * one accepts, as it may because the digits can exceed an upper bound.
   */
  long states(int most) {
    List<Long> weights =
        counts.stream()
            .flatMap(count -> IntStream.range(0, digits(count)).mapToObj(k -> count.weight() << k))
            .sorted(Comparator.reverseOrder())
            .toList();
    long rest = weights.stream().mapToLong(Long::longValue).sum();
    long total = 0;
    layers.add(Set.of(start));
    for (long weight : weights) {
      rest -= weight;
      Set<Long> next = new TreeSet<>();
      for (long state : layers.get(layers.size() - 1)) {
        budget.spend(200);
        for (long after : new long[] {state, state - weight}) {
          if (after + width >= 0 && after <= rest) {
            next.add(after);
          }
        }
      }
      layers.add(next);
      total += next.size();
      if (total > most) {
        return Long.MAX_VALUE;
      }
    }
    return layers.get(weights.size()).isEmpty() ? total : Long.MAX_VALUE;
  }

  /** The refutation, after {@link #states} has found one. It is built from the last layer back. */
  Claim claim() {
    List<Letter> letters = new ArrayList<>();
    counts.forEach(count -> spell(count, letters));
    letters.sort(Comparator.comparingLong(Letter::weight).reversed());
    Affine rest = Affine.of(ZERO);
    long most = 0;
    List<Claim> restRange = List.of();
    Map<Long, Claim> refuted = Map.of();
    for (int layer = letters.size() - 1; layer >= 0; layer--) {
      Letter letter = letters.get(layer);
      Affine sum = rest.plus(BigInteger.valueOf(letter.weight()), letter.digit());
      Map<Long, Claim> earlier = new HashMap<>();
      for (long state : layers.get(layer)) {
        List<Claim> premises = new ArrayList<>(letter.range());
        premises.addAll(restRange);
        for (int digit = 0; digit < 2; digit++) {
          long after = state - digit * letter.weight();
          int high = atMost(letter.digit(), digit);
          int low = atLeast(letter.digit(), digit);
          if (refuted.containsKey(after)) {
            lemma(premises, atLeast(sum, state), high, atLeast(rest, after) ^ 1);
            lemma(premises, atMost(sum, state + width), low, atMost(rest, after + width) ^ 1);
            premises.add(refuted.get(after));
          } else if (after > most) {
            lemma(premises, atLeast(sum, state), high, atMost(rest, most));
          } else {
            lemma(premises, atMost(sum, state + width), low, atLeast(rest, 0));
          }
        }
        earlier.put(
            state, given(premises, atLeast(sum, state) ^ 1, atMost(sum, state + width) ^ 1));
      }
      restRange =
          List.of(
              follows(
                  atLeast(sum, 0),
                  letter.range(),
                  restRange,
                  atLeast(rest, 0),
                  atLeast(letter.digit(), 0)),
              follows(
                  atMost(sum, most + letter.weight()),
                  letter.range(),
                  restRange,
                  atMost(rest, most),
                  atMost(letter.digit(), 1)));
      most += letter.weight();
      rest = sum;
      refuted = earlier;
    }
    return given(
        List.of(
            requireNonNull(refuted.get(start)),
            implied(atLeast(rest, start)),
            implied(atMost(rest, start + width))));
  }

  /** Adds a count's digits: what is left of it, less twice the half of that. */
  private void spell(Count count, List<Letter> letters) {
    Affine left = count.term();
    long limit = count.limit();
    List<Claim> range =
        List.of(implied(atLeast(left, 0)), implied(atMost(left, Math.max(1, limit))));
    long weight = count.weight();
    for (; limit > 1; limit /= 2, weight *= 2) {
      Phrase half = axioms.phrases.apply(Op.DIV, forms.write(left), axioms.phrases.number(TWO));
      Affine next = forms.leaf(half);
      Affine digit = left.plus(TWO.negate(), next);
      List<Claim> bit = digitRange(half, digit);
      letters.add(new Letter(weight, digit, bit));
      range =
          List.of(
              follows(atLeast(next, 0), range, bit, atLeast(left, 0), atMost(digit, 1)),
              follows(atMost(next, limit / 2), range, bit, atMost(left, limit), atLeast(digit, 0)));
      left = next;
    }
    letters.add(new Letter(weight, left, range));
  }

  private List<Claim> digitRange(Phrase half, Affine digit) {
    Polynomials polynomials = new Polynomials(forms, axioms, budget);
    Relations relations = new Relations(polynomials, axioms, budget);
    polynomials.makeLeaf(half);
    Phrase two = half.arg(1);
    Claim unfolding = requireNonNull(axioms.unfolding(axioms.phrases.apply(Op.ABS, two)));
    Phrase choice = axioms.equation(unfolding).arg(1);
    // The rule for div speaks of (abs 2), and asks whether 2 is 0.
    polynomials.normalise(two);
    polynomials.alias(
        choice,
        two,
        () ->
            List.of(
                axioms.branch(choice, 2),
                Claim.by(Rule.FARKAS, List.of(ONE, choice.arg(0)), choice.arg(0).literal() ^ 1)));
    List<Claim> premises = new ArrayList<>(axioms.division(half));
    for (Claim axiom : List.copyOf(premises)) {
      for (int literal : axiom.clause()) {
        axioms.phrases.of(literal).args.forEach(polynomials::normalise);
        premises.addAll(relations.meaning(axioms.phrases.of(literal)));
      }
    }
    return List.of(
        Claim.from(() -> premises, atLeast(digit, 0)),
        Claim.from(() -> premises, atMost(digit, 1)));
  }

  /** A literal that the row and the bounds imply without integrality. */
  private Claim implied(int literal) {
    return refuter.lemma(withInputs(literal));
  }

  /** A literal that follows from two others, which the claims prove. */
  private Claim follows(int literal, List<Claim> some, List<Claim> more, int first, int second) {
    List<Claim> premises = new ArrayList<>(some);
    premises.addAll(more);
    lemma(premises, first, second, literal ^ 1);
    return given(premises, literal);
  }

  private void lemma(List<Claim> premises, int... impossible) {
    if (Arrays.stream(impossible).noneMatch(literal -> literal == Forms.FALSE)) {
      premises.add(
          refuter.lemma(
              Arrays.stream(impossible)
                  .filter(literal -> literal >= 0)
                  .map(literal -> literal ^ 1)
                  .toArray()));
    }
  }

  /** A clause that holds given the row and the bounds. */
  private Claim given(List<Claim> premises, int... clause) {
    return Claim.from(() -> premises, withInputs(clause));
  }

  private int[] withInputs(int... clause) {
    return IntStream.concat(
            Arrays.stream(clause), Arrays.stream(literals).map(literal -> literal ^ 1))
        .toArray();
  }

  private int atMost(Affine term, long bound) {
    return forms.nonPositive(term.plus(BigInteger.valueOf(-bound)));
  }

  private int atLeast(Affine term, long bound) {
    return atMost(term, bound - 1) ^ 1;
  }
}
