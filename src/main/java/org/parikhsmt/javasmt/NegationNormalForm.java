package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;

/**
 * Rewrites a formula into conjunctions and disjunctions of atoms and negated atoms. JavaSMT's own
 * version recurses, and loses a negation whose operand has folded to a constant.
 */
final class NegationNormalForm {
  /** The normal forms of a formula and of its negation. */
  private record Forms(BoolTerm yes, BoolTerm no) {
    Forms negate() {
      return new Forms(no, yes);
    }

    Forms choose(Forms then, Forms otherwise) {
      return new Forms(
          yes.and(then.yes).or(no.and(otherwise.yes)), yes.and(then.no).or(no.and(otherwise.no)));
    }
  }

  private NegationNormalForm() {}

  static BoolTerm of(BoolTerm root) {
    Map<Term, Forms> done = new HashMap<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Term formula = pending.pop();
      if (done.containsKey(formula)) {
        continue;
      }
      List<Term> operands = operands(formula);
      List<Term> missing = operands.stream().filter(f -> !done.containsKey(f)).toList();
      if (missing.isEmpty()) {
        List<Forms> forms = operands.stream().map(f -> requireNonNull(done.get(f))).toList();
        done.put(formula, combine((BoolTerm) formula, forms));
      } else {
        pending.push(formula);
        missing.forEach(pending::push);
      }
    }
    return requireNonNull(done.get(root)).yes;
  }

  /** None for an atom. */
  private static List<Term> operands(Term formula) {
    List<Term> arguments = formula.arguments();
    return formula.function().isEmpty() && arguments.stream().allMatch(BoolTerm.class::isInstance)
        ? arguments
        : List.of();
  }

  private static Forms combine(BoolTerm formula, List<Forms> operands) {
    if (operands.isEmpty()) {
      return new Forms(formula, formula.not());
    }
    Terms terms = formula.terms();
    List<BoolTerm> yes = operands.stream().map(Forms::yes).toList();
    List<BoolTerm> no = operands.stream().map(Forms::no).toList();
    Forms first = operands.get(0);
    Forms last = operands.get(operands.size() - 1);
    return switch (formula.operator()) {
      case NOT -> first.negate();
      case AND -> new Forms(terms.and(yes), terms.or(no));
      case OR -> new Forms(terms.or(yes), terms.and(no));
      case IMPLIES -> new Forms(first.no.or(last.yes), first.yes.and(last.no));
      case EQ -> first.choose(last, last.negate());
      case XOR, DISTINCT ->
          // Three truth values cannot all differ.
          operands.size() > 2
              ? new Forms(terms.bool(false), terms.bool(true))
              : first.choose(last.negate(), last);
      case ITE -> first.choose(operands.get(1), last);
      default -> throw new AssertionError(formula.operator() + " takes no formulas");
    };
  }
}
