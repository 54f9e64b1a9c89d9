package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.COMPARISON_STEPS;
import static org.parikhsmt.tuning.Parameter.VALUES_IN_SUM;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;

/**
 * Turns a comparison into a signal. One of a choice with a number is pushed into the branches,
 * where it often becomes constant; what remains is an atom.
 */
final class Comparisons {

  /** {@code slot = value}, or {@code slot <= value}. */
  private record Question(int slot, boolean equal, BigInteger value) {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Question that
          && slot == that.slot
          && equal == that.equal
          && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return (2 * slot + (equal ? 1 : 0)) * 0x9E3779B1 + value.hashCode();
    }
  }

  private static final int PENDING = -1;

  private final Slots slots;
  private final Cases cases;
  private final Nests nests;
  private final Circuit circuit;
  private final UndoLog log;
  private final Map<Question, Integer> answers = new HashMap<>();
  private final Deque<Question> open = new ArrayDeque<>();

  Comparisons(Slots slots, Cases cases, Nests nests, Circuit circuit, UndoLog log) {
    this.slots = slots;
    this.cases = cases;
    this.nests = nests;
    this.circuit = circuit;
    this.log = log;
  }

  /** The signal for {@code term = 0}, or for {@code term <= 0}. */
  int compare(Affine term, boolean equal, Allowance allowance) {
    int signal = attempt(term, equal, allowance);
    if (signal != PENDING) {
      return signal;
    }
    for (int steps = 0; !open.isEmpty(); steps++) {
      if (allowance.exceeds(steps, COMPARISON_STEPS, slots) || !allowance.take(1)) {
        open.clear();
        return arithmetic(term, equal, allowance.budget);
      }
      answerNext(allowance);
    }
    return attempt(term, equal, allowance);
  }

  /** The term over two-valued slots; null unless each of its slots has only a few values. */
  @Nullable Affine inBits(Affine term, Allowance allowance) {
    LinearForm form = term.form();
    boolean already = true;
    for (int i = 0; i < form.size(); i++) {
      if (!(slots.get(form.variableAt(i)) instanceof Slot.Choice choice) || !choice.finite()) {
        return null;
      }
      already &= choice.isTwoValued();
    }
    if (already) {
      return term;
    }

    LinearForm.Builder sum = new LinearForm.Builder();
    BigInteger constant = term.constant();
    for (int i = 0; i < form.size(); i++) {
      NavigableMap<BigInteger, Integer> table = cases.of(form.variableAt(i), allowance);
      if (table == null
          || table.isEmpty()
          || table.size() > allowance.budget.tuned(VALUES_IN_SUM)) {
        return null;
      }
      // One bit for each step up: unlike the cases themselves, these add up independently.
      BigInteger below = table.firstKey();
      constant = constant.add(form.coefficientAt(i).multiply(below));
      for (BigInteger value : table.tailMap(below, false).keySet()) {
        Affine step =
            slots
                .bit(atMost(table, below) ^ 1)
                .times(form.coefficientAt(i).multiply(value.subtract(below)));
        sum.add(ONE, step.form());
        constant = constant.add(step.constant());
        below = value;
      }
    }
    return new Affine(sum.build(), constant);
  }

  /** From the cases on whichever side of the value has fewer. */
  private int atMost(NavigableMap<BigInteger, Integer> table, BigInteger value) {
    IntList[] sides = {new IntList(), new IntList()};
    table.forEach((key, signal) -> sides[key.compareTo(value) > 0 ? 1 : 0].add(signal));
    int side = sides[1].size() < sides[0].size() ? 1 : 0;
    return circuit.or(sides[side].toArray()) ^ side;
  }

  /** The signal as an atom, whatever the slots are. */
  int arithmetic(Affine term, boolean equal, Budget budget) {
    Affine resolved = nests.resolve(term, budget);
    budget.spend(4 * resolved.form().cost());
    return equal ? slots.zero(resolved, budget) : slots.nonPositive(resolved, budget);
  }

  /** Either gives the signal, or opens the question that it waits for. */
  private int attempt(Affine term, boolean equal, Allowance allowance) {
    LinearForm form = term.form();
    if (form.size() == 0) {
      return Circuit.constant(
          equal ? term.constant().signum() == 0 : term.constant().signum() <= 0);
    }
    if (form.size() > 1 || !(slots.get(form.variableAt(0)) instanceof Slot.Choice choice)) {
      BitSum sum = equal ? null : BitSum.of(term, slots);
      int gate = sum == null ? -1 : sum.asGate(circuit);
      return gate >= 0 ? gate : arithmetic(term, equal, allowance.budget);
    }
    BigInteger side = term.constant().negate();
    Constraint bound =
        new Constraint(form, equal ? side : null, side, Origin.NONE).normalised(allowance.budget);
    if (bound.isContradiction()) {
      return Circuit.FALSE;
    }
    int flip = bound.upper() == null ? 1 : 0;
    BigInteger value =
        bound.upper() == null ? requireNonNull(bound.lower()).subtract(ONE) : bound.upper();
    Range range = choice.range();
    if (range.lower() != null && value.compareTo(range.lower()) < 0) {
      return Circuit.FALSE ^ flip;
    }
    if (range.upper() != null && value.compareTo(range.upper()) >= (equal ? 1 : 0)) {
      return Circuit.constant(!equal) ^ flip;
    }
    Question question = new Question(form.variableAt(0), equal, value);
    Integer answer = answers.get(question);
    if (answer == null) {
      open.push(question);
      return PENDING;
    }
    return answer ^ flip;
  }

  private void answerNext(Allowance allowance) {
    Question question = open.element();
    if (answers.containsKey(question)) {
      open.pop();
      return;
    }
    Slot.Choice choice = (Slot.Choice) slots.get(question.slot());
    NavigableMap<BigInteger, Integer> table =
        choice.finite() && !choice.isTwoValued() ? cases.of(question.slot(), allowance) : null;
    if (table != null) {
      allowance.take(question.equal() ? 0 : table.size() / 8);
      log.put(
          answers,
          question,
          question.equal()
              ? table.getOrDefault(question.value(), Circuit.FALSE)
              : atMost(table, question.value()));
      return;
    }
    BigInteger offset = question.value().negate();
    int then = attempt(choice.then().plus(offset), question.equal(), allowance);
    int otherwise = attempt(choice.otherwise().plus(offset), question.equal(), allowance);
    if (then != PENDING && otherwise != PENDING) {
      log.put(answers, question, circuit.ite(choice.condition(), then, otherwise));
    }
  }
}
