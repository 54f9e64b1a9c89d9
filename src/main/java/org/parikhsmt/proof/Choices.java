package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.PROOF_VALUES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.term.Op;

/**
 * Gives an integer {@code ite} its value. What both branches share stays outside, and the rest is
 * scaled by its common divisor, so that modular arithmetic keeps its divisibility.
 */
final class Choices {
  private static final int MAX_BITS = 60;

  private final Axioms axioms;
  private final Polynomials polynomials;
  private final Forms forms;
  private final Budget budget;

  /** The values, ascending, of each leaf that chooses among a few numbers. */
  private final Map<Phrase, long[]> values = new HashMap<>();

  Choices(Axioms axioms, Polynomials polynomials, Budget budget) {
    this.axioms = axioms;
    this.polynomials = polynomials;
    forms = polynomials.forms;
    this.budget = budget;
  }

  long @Nullable [] values(Phrase leaf) {
    return values.get(leaf);
  }

  /** Whether a leaf is {@code (ite c 1 0)}, as every choice between two numbers becomes. */
  static boolean isBit(Phrase leaf) {
    return leaf.op() == Op.ITE && leaf.arg(1).op() == Op.NUMBER && leaf.arg(2).op() == Op.NUMBER;
  }

  /** The condition's image is a literal of a phrase, and both branches have their values. */
  void choose(Phrase t, Link condition, int image) {
    // With the image's phrase as the condition, a negative image swaps the branches.
    int[] sides = {1 + (image & 1), 2 - (image & 1)};
    Affine first = polynomials.of(t.arg(sides[0])).value();
    Affine second = polynomials.of(t.arg(sides[1])).value();
    LinearForm common =
        first
            .form()
            .renamed(
                v -> first.form().coefficientOf(v).equals(second.form().coefficientOf(v)) ? v : -1);
    // Scaling a nest of numbers would add a step to each comparison that is pushed through it.
    boolean bit = first.form().equals(second.form());
    Affine shared =
        bit
            ? second
            : common.size() > 0
                ? new Affine(common, first.constant().min(second.constant()))
                : Affine.of(ZERO);
    BigInteger scale =
        bit
            ? first.minus(second).constant()
            : common.size() > 0
                ? divisor(first.minus(shared)).gcd(divisor(second.minus(shared)))
                : ONE;
    Phrase leaf =
        scale.signum() == 0
            ? null
            : leaf(
                axioms.phrases.of(image),
                divided(first.minus(shared), scale),
                divided(second.minus(shared), scale));
    if (leaf == t) {
      return;
    }
    // The input may hold that very phrase, which then has a value already.
    polynomials.put(
        t,
        leaf == null ? shared : shared.plus(scale, polynomials.of(leaf).value()),
        flat -> {
          List<Claim> premises = new ArrayList<>();
          for (int i = 0; i < 2; i++) {
            Farkas sum =
                new Farkas(axioms)
                    .add(ONE, axioms.branch(t, sides[i]))
                    .addNormalisation(ONE, polynomials.of(t.arg(sides[i])));
            if (leaf != null) {
              sum.add(scale.negate(), axioms.branch(leaf, i + 1))
                  .addNormalisation(scale, polynomials.of(leaf));
            }
            List<Claim> own = sum.equality(t, flat);
            premises.add(
                Claim.from(
                    () -> condition.after(own),
                    image ^ (image & 1) ^ i ^ 1,
                    axioms.equal(t, flat)));
          }
          return premises;
        });
  }

  private BigInteger divisor(Affine term) {
    return term.form().gcd(budget).gcd(term.constant());
  }

  private static Affine divided(Affine term, BigInteger divisor) {
    return new Affine(term.form().dividedBy(divisor), term.constant().divide(divisor));
  }

  private Phrase leaf(Phrase condition, Affine then, Affine otherwise) {
    Phrase leaf =
        axioms.phrases.apply(Op.ITE, condition, forms.write(then), forms.write(otherwise));
    polynomials.makeLeaf(leaf);
    long[] some = values.containsKey(leaf) ? null : valuesOf(then);
    long[] more = some == null ? null : valuesOf(otherwise);
    if (some != null && more != null) {
      budget.spend(20L * (some.length + more.length));
      long[] all =
          LongStream.concat(Arrays.stream(some), Arrays.stream(more)).sorted().distinct().toArray();
      if (all.length <= budget.tuned(PROOF_VALUES)) {
        values.put(leaf, all);
      }
    }
    return leaf;
  }

  private long @Nullable [] valuesOf(Affine term) {
    long[] own =
        term.form().size() == 0
            ? new long[] {0}
            : term.form().size() == 1 ? values.get(forms.leaf(term.form().variableAt(0))) : null;
    BigInteger factor = term.form().size() == 1 ? term.form().coefficientAt(0) : ZERO;
    if (own == null
        || term.constant().bitLength() > MAX_BITS
        || factor.multiply(BigInteger.valueOf(Math.max(-own[0], own[own.length - 1]))).bitLength()
            > MAX_BITS) {
      return null;
    }
    return Arrays.stream(own)
        .map(value -> value * factor.longValue() + term.constant().longValue())
        .toArray();
  }
}
