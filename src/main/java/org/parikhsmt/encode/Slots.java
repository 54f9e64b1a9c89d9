package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.theory.linear.LinearTheory;

/** The slots made so far, and the atoms over those that are variables of the theory. */
final class Slots {
  static final int MAX_WORD = 64;

  private final List<Slot> slots = new ArrayList<>();
  private final Map<Integer, Affine> bits = new HashMap<>();
  private final Circuit circuit;
  private final Clausifier clausifier;
  private final LinearTheory theory;
  private final Scopes scopes;

  Slots(Circuit circuit, Clausifier clausifier, LinearTheory theory, Scopes scopes) {
    this.circuit = circuit;
    this.clausifier = clausifier;
    this.theory = theory;
    this.scopes = scopes;
  }

  int count() {
    return slots.size();
  }

  Slot get(int slot) {
    return slots.get(slot);
  }

  /** The slot that a term is, without factor or offset; otherwise -1. */
  static int plain(Affine term) {
    boolean plain =
        term.form().size() == 1
            && term.constant().signum() == 0
            && term.form().coefficientAt(0).equals(ONE);
    return plain ? term.form().variableAt(0) : -1;
  }

  /** A new variable of the theory, required to lie in the range. */
  Affine variable(Range range) {
    int number = theory.addVariable();
    LinearForm form = LinearForm.variable(number);
    if (range.least() != null) {
      clausifier.require(circuit.atom(form, range.least().subtract(ONE)) ^ 1);
    }
    if (range.most() != null) {
      clausifier.require(circuit.atom(form, range.most()));
    }
    return add(new Slot.Variable(number, range));
  }

  Affine choice(int condition, Slot.@Nullable Test test, Affine ifTrue, Affine ifFalse) {
    Affine then = under(condition, ifTrue);
    Affine otherwise = under(condition ^ 1, ifFalse);
    if (condition == Circuit.TRUE || then.equals(otherwise)) {
      return then;
    }
    if (condition == Circuit.FALSE) {
      return otherwise;
    }
    if ((then.form().size() == 0 || otherwise.form().size() == 0)
        && isWord(then.minus(otherwise))) {
      return masked(condition, then).plus(ONE, masked(condition ^ 1, otherwise));
    }
    Range range = range(then).hull(range(otherwise));
    return add(
        new Slot.Choice(
            condition, test, then, otherwise, range, isFinite(then) && isFinite(otherwise)));
  }

  /** Whether a term is a short sum of several two-valued slots, such as a number in binary. */
  boolean isWord(Affine term) {
    LinearForm form = term.form();
    boolean word = form.size() > 1 && form.size() <= MAX_WORD;
    for (int i = 0; word && i < form.size(); i++) {
      word = get(form.variableAt(i)) instanceof Slot.Choice choice && choice.isTwoValued();
    }
    return word;
  }

  /** A word if the signal holds and zero otherwise, bit by bit: equal products then cancel. */
  private Affine masked(int signal, Affine word) {
    Affine sum = Affine.of(ZERO);
    BigInteger base = word.constant();
    for (int i = 0; i < word.form().size(); i++) {
      Slot.Choice digit = (Slot.Choice) get(word.form().variableAt(i));
      BigInteger weight = word.form().coefficientAt(i);
      BigInteger step = digit.then().constant().subtract(digit.otherwise().constant());
      base = base.add(weight.multiply(digit.otherwise().constant()));
      sum = sum.plus(weight.multiply(step), bit(circuit.and(signal, digit.condition())));
    }
    return sum.plus(base, bit(signal));
  }

  /** One if the signal holds, and zero otherwise. */
  Affine bit(int signal) {
    Affine bit = bits.get(signal);
    if (bit == null) {
      bit = choice(signal, null, Affine.of(ONE), Affine.of(ZERO));
      scopes.put(bits, signal, bit);
    }
    return bit;
  }

  /** Skips a choice that a known signal has already made. */
  private Affine under(int known, Affine term) {
    if (plain(term) >= 0
        && get(plain(term)) instanceof Slot.Choice inner
        && inner.condition() >> 1 == known >> 1) {
      return inner.condition() == known ? inner.then() : inner.otherwise();
    }
    return term;
  }

  private boolean isFinite(Affine term) {
    return term.form().size() == 0
        || (plain(term) >= 0 && get(plain(term)) instanceof Slot.Choice inner && inner.finite());
  }

  private Affine add(Slot slot) {
    scopes.add(slots, slot);
    return Affine.variable(slots.size() - 1);
  }

  Range range(Affine term) {
    Range range = new Range(term.constant(), term.constant());
    for (int i = 0; i < term.form().size(); i++) {
      range = range.plus(term.form().coefficientAt(i), get(term.form().variableAt(i)).range());
    }
    return range;
  }

  /** The signal for {@code term <= 0}, where the term mentions no choice. */
  int nonPositive(Affine term) {
    Range range = range(term);
    if (range.most() != null && range.most().signum() <= 0) {
      return Circuit.TRUE;
    }
    if (range.least() != null && range.least().signum() > 0) {
      return Circuit.FALSE;
    }
    Constraint atom =
        new Constraint(overVariables(term.form()), null, term.constant().negate(), Origin.NONE)
            .normalised();
    return atom.upper() != null
        ? circuit.atom(atom.form(), atom.upper())
        : circuit.atom(atom.form(), requireNonNull(atom.lower()).subtract(ONE)) ^ 1;
  }

  /** The signal for {@code term = 0}, where the term mentions no choice. */
  int zero(Affine term) {
    return circuit.and(nonPositive(term), nonPositive(term.times(ONE.negate())));
  }

  /** The value, in the model just found, of a term that mentions no choice. */
  BigInteger value(Affine term) {
    LinearForm form = overVariables(term.form());
    BigInteger value = term.constant();
    for (int i = 0; i < form.size(); i++) {
      value = value.add(form.coefficientAt(i).multiply(theory.valueOf(form.variableAt(i))));
    }
    return value;
  }

  private LinearForm overVariables(LinearForm form) {
    return form.renamed(slot -> ((Slot.Variable) get(slot)).number());
  }
}
