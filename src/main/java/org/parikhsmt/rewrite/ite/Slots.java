package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Sort;

/** The slots made so far, and the atoms over those that are variables. */
final class Slots {

  private final List<Slot> slots = new ArrayList<>();
  private final Map<Integer, Affine> bits = new HashMap<>();
  private final Circuit circuit;
  private final Workbench bench;
  private final UndoLog log;

  Slots(Circuit circuit, Workbench bench) {
    this.circuit = circuit;
    this.bench = bench;
    log = bench.log;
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

  /** A slot for a variable, which is required to lie in the range. */
  Affine variable(Expr variable, Range range) {
    Affine slot = add(new Slot.Variable(variable, range));
    if (range.lower() != null) {
      circuit.require(circuit.atom(slot.form(), range.lower().subtract(ONE)) ^ 1);
    }
    if (range.upper() != null) {
      circuit.require(circuit.atom(slot.form(), range.upper()));
    }
    return slot;
  }

  Affine fresh(Range range) {
    return variable(bench.fresh("ite", Sort.INT), range);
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
  private boolean isWord(Affine term) {
    LinearForm form = term.form();
    boolean word = form.size() > 1 && form.size() <= bench.tuning.get(WORD_BITS);
    for (int i = 0; word && i < form.size(); i++) {
      word = get(form.variableAt(i)) instanceof Slot.Choice choice && choice.isTwoValued();
    }
    return word;
  }

  /**
   * A word if the signal holds and zero otherwise, bit by bit: equal products then cancel. For
   * inputs that multiply numbers in binary.
   */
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
      log.put(bits, signal, bit);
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
    log.add(slots, slot);
    return Affine.variable(slots.size() - 1);
  }

  Range range(Affine term) {
    return term.form().span(slot -> get(slot).range()).plus(Range.point(term.constant()));
  }

  /** The signal for {@code term <= 0}, where the term mentions no choice. */
  int nonPositive(Affine term, Budget budget) {
    Range range = range(term);
    if (range.upper() != null && range.upper().signum() <= 0) {
      return Circuit.TRUE;
    }
    if (range.lower() != null && range.lower().signum() > 0) {
      return Circuit.FALSE;
    }
    Constraint atom =
        new Constraint(term.form(), null, term.constant().negate(), Origin.NONE).normalised(budget);
    return atom.upper() != null
        ? circuit.atom(atom.form(), atom.upper())
        : circuit.atom(atom.form(), requireNonNull(atom.lower()).subtract(ONE)) ^ 1;
  }

  /** The signal for {@code term = 0}, where the term mentions no choice. */
  int zero(Affine term, Budget budget) {
    return circuit.and(nonPositive(term, budget), nonPositive(term.times(ONE.negate()), budget));
  }
}
