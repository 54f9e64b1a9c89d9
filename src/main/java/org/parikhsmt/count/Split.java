package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.SPLIT_ATOMS;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.parikhsmt.count.Vocabulary.Atom;
import org.parikhsmt.count.polytope.Box;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/** A cut between {@code form <= value} and {@code form > value}: every solution is on one side. */
record Split(LinearForm form, BigInteger value) {
  private static final BigInteger FEW_VALUES = BigInteger.valueOf(32);

  /** The two sides of a case. */
  List<Case> sides(Case whole) {
    Facts below = whole.facts().blank();
    Facts above = whole.facts().blank();
    below.add(form, Range.atMost(value));
    above.add(form, Range.atLeast(value.add(ONE)));
    return List.of(whole.and(below), whole.and(above));
  }

  /** A cut that brings a simplified case with open formulas nearer to a conjunction. */
  static Split of(Case whole, Vocabulary vocabulary, Budget budget) {
    Map<Atom, Integer> uses = new LinkedHashMap<>();
    for (Expr e : Walk.subterms(whole.open())) {
      budget.spend(100L + 20L * e.arity());
      if (whole.open().contains(e)) {
        note(vocabulary, e, uses);
      }
      e.args().forEach(arg -> note(vocabulary, arg, uses));
    }
    if (uses.size() > budget.tuned(SPLIT_ATOMS)) {
      Optional<Split> byValue = byValue(uses, new Box(whole.facts(), budget));
      if (byValue.isPresent()) {
        return byValue.get();
      }
    }
    Atom atom =
        Collections.min(
                uses.entrySet(),
                Comparator.<Map.Entry<Atom, Integer>>comparingInt(use -> -use.getValue())
                    .thenComparingInt(use -> use.getKey().form().size()))
            .getKey();
    // An equation takes two cuts: just below its value, and then at it.
    boolean first = atom.equation() && !atom.value().equals(whole.facts().of(atom.form()).lower());
    return new Split(atom.form(), first ? atom.value().subtract(ONE) : atom.value());
  }

  private static void note(Vocabulary vocabulary, Expr formula, Map<Atom, Integer> uses) {
    Atom atom = vocabulary.atom(formula);
    if (atom != null && atom.plain()) {
      uses.merge(atom, 1, Integer::sum);
    }
  }

  /**
   * Cuts off the least value of a variable that has few and occurs in short atoms. Fixing it
   * decides many atoms at once and unties the other variables, where comparing pairs would go
   * through all their orders.
   */
  private static Optional<Split> byValue(Map<Atom, Integer> atoms, Box bounds) {
    Map<Integer, Integer> uses = new TreeMap<>();
    atoms.forEach(
        (atom, count) -> {
          for (int i = 0; i < atom.form().size() && atom.form().size() <= 2; i++) {
            Range range = bounds.of(atom.form().variableAt(i));
            if (range.isBounded() && !range.isPoint() && range.size().compareTo(FEW_VALUES) <= 0) {
              uses.merge(atom.form().variableAt(i), count, Integer::sum);
            }
          }
        });
    return uses.entrySet().stream()
        .min(
            Comparator.<Map.Entry<Integer, Integer>, BigInteger>comparing(
                    use -> bounds.of(use.getKey()).size())
                .thenComparingInt(use -> -use.getValue()))
        .map(use -> new Split(LinearForm.variable(use.getKey()), bounds.of(use.getKey()).least()));
  }
}
