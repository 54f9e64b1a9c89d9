package org.parikhsmt.proof;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.term.Op;

/**
 * Linear forms over leaves, which are the integer phrases that arithmetic cannot look into. An atom
 * is a phrase {@code form <= number} with a canonical form.
 */
final class Forms {
  /** Stands where a literal would, of a phrase or of the search. */
  static final int TRUE = -2;

  static final int FALSE = TRUE ^ 1;

  private final Phrases phrases;
  private final IntSupplier fresh;
  private final Budget budget;
  private final Map<Phrase, Integer> numbers = new HashMap<>();
  private final Map<Integer, Phrase> leaves = new HashMap<>();
  private final Map<LinearForm, Phrase> sums = new HashMap<>();
  private final Map<Phrase, LinearForm> forms = new HashMap<>();

  /** Each leaf gets its number from the supplier. */
  Forms(Phrases phrases, IntSupplier fresh, Budget budget) {
    this.phrases = phrases;
    this.fresh = fresh;
    this.budget = budget;
  }

  Affine leaf(Phrase leaf) {
    int number = numbers.computeIfAbsent(leaf, unused -> fresh.getAsInt());
    leaves.put(number, leaf);
    return Affine.variable(number);
  }

  Phrase leaf(int number) {
    return requireNonNull(leaves.get(number));
  }

  /** The sum of multiples, which the checker reads as just this polynomial. */
  Phrase write(Affine term) {
    List<Phrase> summands = new ArrayList<>();
    for (int i = 0; i < term.form().size(); i++) {
      Phrase leaf = leaf(term.form().variableAt(i));
      BigInteger factor = term.form().coefficientAt(i);
      summands.add(factor.equals(ONE) ? leaf : phrases.apply(Op.MUL, phrases.number(factor), leaf));
    }
    if (summands.isEmpty() || term.constant().signum() != 0) {
      summands.add(phrases.number(term.constant()));
    }
    return summands.size() == 1 ? summands.get(0) : phrases.apply(Op.ADD, summands);
  }

  Phrase atom(LinearForm form, BigInteger bound) {
    Phrase sum = sums.computeIfAbsent(form, unused -> write(new Affine(form, ZERO)));
    forms.putIfAbsent(sum, form);
    return phrases.apply(Op.LE, sum, phrases.number(bound));
  }

  /** Of an atom, or of an equation with the same sides. */
  LinearForm form(Phrase atom) {
    return requireNonNull(forms.get(atom.arg(0)));
  }

  /** The literal of an atom that says {@code term <= 0} over the integers, or a constant. */
  int nonPositive(Affine term) {
    if (term.form().size() == 0) {
      return term.constant().signum() <= 0 ? TRUE : FALSE;
    }
    Constraint bound =
        Constraint.of(term.form(), Range.atMost(term.constant().negate()), Origin.NONE)
            .normalised(budget);
    return bound.upper() != null
        ? atom(bound.form(), bound.upper()).literal()
        : atom(bound.form(), bound.range().least().subtract(ONE)).literal() ^ 1;
  }
}
