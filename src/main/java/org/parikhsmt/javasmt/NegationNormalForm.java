package org.parikhsmt.javasmt;

import java.util.List;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operator;
import org.parikhsmt.Sort;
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
    return Traversal.<Forms>ascend(
            root.expression(),
            NegationNormalForm::operands,
            (formula, forms) -> combine(formula.asBool(), forms))
        .yes;
  }

  /** None for an atom. */
  private static List<Expression> operands(Expression formula) {
    List<Expression> parts = Binding.parts(formula);
    boolean connective =
        formula.asBool().operator() != Operator.VARIABLE || Binding.of(formula) != null;
    return connective && parts.stream().allMatch(part -> part.sort().equals(Sort.BOOL))
        ? parts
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
    Binding binding = Binding.of(formula.expression());
    if (binding != null) {
      return new Forms(binding.over(first.yes), binding.dual().over(first.no));
    }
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
