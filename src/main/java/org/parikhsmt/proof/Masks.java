package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.term.Op;

/**
 * For long multiplication in binary: a choice between a sum of bits and a number is taken bit by
 * bit, so that equal products cancel.
 */
final class Masks {
  /** A bit that equals the digit where the condition takes the sum, and 0 elsewhere. */
  private record Masked(BigInteger weight, Phrase bit, Phrase digit) {}

  private final Axioms axioms;
  private final Phrases phrases;
  private final Polynomials polynomials;
  private final Budget budget;

  Masks(Axioms axioms, Polynomials polynomials, Budget budget) {
    this.axioms = axioms;
    phrases = axioms.phrases;
    this.polynomials = polynomials;
    this.budget = budget;
  }

  /** An attempt at a choice whose parts are ready; false if it is not of this kind. */
  boolean attempt(Phrase t, Link condition, int image, Agenda agenda) {
    int side = polynomials.of(t.arg(1)).value().form().size() > 0 ? 1 : 2;
    Affine word = polynomials.of(t.arg(side)).value();
    Affine number = polynomials.of(t.arg(3 - side)).value();
    LinearForm form = word.form();
    if (number.form().size() > 0
        || form.size() < 2
        || form.size() > budget.tuned(WORD_BITS)
        || !Arrays.stream(form.variables())
            .mapToObj(polynomials.forms::leaf)
            .allMatch(Choices::isBit)) {
      return false;
    }
    int taken = image ^ (side - 1);
    Phrase mask = (taken & 1) == 0 ? phrases.of(taken) : phrases.apply(Op.NOT, phrases.of(taken));
    List<Masked> bits =
        new ArrayList<>(
            List.of(new Masked(word.minus(number).constant(), bit(mask), phrases.number(ONE))));
    for (int i = 0; i < form.size(); i++) {
      Phrase digit = polynomials.forms.leaf(form.variableAt(i));
      bits.add(
          new Masked(
              form.coefficientAt(i),
              bit(
                  phrases.apply(
                      Op.AND,
                      Stream.of(mask, digit.arg(0))
                          .sorted(Comparator.comparingInt(Phrase::literal))
                          .toList())),
              digit));
    }
    bits.removeIf(masked -> masked.weight().signum() == 0);
    if (agenda.ready(bits.stream().map(Masked::bit).toList())) {
      Affine value = number;
      for (Masked masked : bits) {
        value = value.plus(masked.weight(), polynomials.of(masked.bit()).value());
      }
      polynomials.put(
          t,
          value,
          flat ->
              List.of(
                  Claim.from(
                      () -> condition.after(equality(t, side, flat, bits, taken, true)),
                      taken ^ 1,
                      axioms.equal(t, flat)),
                  Claim.from(
                      () -> condition.after(equality(t, 3 - side, flat, bits, taken ^ 1, false)),
                      taken,
                      axioms.equal(t, flat))));
    }
    return true;
  }

  private Phrase bit(Phrase condition) {
    return phrases.apply(Op.ITE, condition, phrases.number(ONE), phrases.number(ZERO));
  }

  /** Premises for the choice's value on one side, where the literal holds. */
  private List<Claim> equality(
      Phrase t, int side, Phrase flat, List<Masked> bits, int literal, boolean on) {
    Farkas sum =
        new Farkas(axioms)
            .add(ONE, axioms.branch(t, side))
            .addNormalisation(ONE, polynomials.of(t.arg(side)));
    for (Masked masked : bits) {
      Phrase target = on ? masked.digit() : phrases.number(ZERO);
      sum.addNormalisation(masked.weight(), polynomials.of(masked.bit()));
      sum.add(
          masked.weight().negate(),
          Claim.from(
              () -> cases(masked, literal ^ (on ? 0 : 1)),
              axioms.equal(masked.bit(), target),
              literal ^ 1));
    }
    return sum.equality(t, flat);
  }

  private List<Claim> cases(Masked masked, int taken) {
    List<Claim> premises =
        new ArrayList<>(axioms.connective(phrases.apply(Op.NOT, phrases.of(taken))));
    for (int side = 1; side <= 2; side++) {
      premises.add(axioms.branch(masked.bit(), side));
      if (masked.digit().op() == Op.ITE) {
        Claim branch = axioms.branch(masked.digit(), side);
        premises.addAll(
            List.of(
                branch,
                axioms.symmetry(axioms.equation(branch)),
                axioms.transitivity(
                    List.of(masked.bit(), masked.bit().arg(side), masked.digit()))));
      }
    }
    if (masked.digit().op() == Op.ITE) {
      premises.addAll(axioms.connective(masked.bit().arg(0)));
    }
    return premises;
  }
}
