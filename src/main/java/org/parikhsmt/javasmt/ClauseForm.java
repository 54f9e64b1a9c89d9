package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operator;
import org.parikhsmt.Terms;

/**
 * Turns formulas into conjunctions of clauses, with a new variable for each inner conjunction and
 * disjunction (Tseitin 1968). The result implies the formula, and each model of that extends to it.
 */
final class ClauseForm {
  private final AtomicLong names = new AtomicLong();

  BoolTerm of(BoolTerm formula) {
    Terms terms = formula.terms();
    List<BoolTerm> clauses = new ArrayList<>();
    BoolTerm normal = NegationNormalForm.of(formula);
    BoolTerm root =
        Traversal.<BoolTerm>ascend(
            normal.expression(),
            ClauseForm::operands,
            (term, literals) -> {
              BoolTerm own = term.asBool();
              if (literals.isEmpty()) {
                return own;
              }
              BoolTerm name =
                  own.equals(normal)
                      ? terms.bool(true)
                      : terms.boolVariable("__tseitin_" + names.getAndIncrement());
              if (own.operator() == Operator.AND) {
                literals.forEach(literal -> clauses.add(name.not().or(literal)));
              } else {
                List<BoolTerm> clause = new ArrayList<>(literals);
                clause.add(name.not());
                clauses.add(terms.or(clause));
              }
              return name;
            });
    clauses.add(root);
    return terms.and(clauses);
  }

  private static List<Expression> operands(Expression formula) {
    Operator operator = formula.asBool().operator();
    return operator == Operator.AND || operator == Operator.OR ? formula.arguments() : List.of();
  }
}
