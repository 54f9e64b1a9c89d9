package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.parikhsmt.Operator;
import org.parikhsmt.Sort;
import org.parikhsmt.Term;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager.Quantifier;

/** A quantified formula, taken apart. */
record Binding(Quantifier quantifier, List<Term> variables, BoolTerm body) {
  /** Null for any other term, and for a quantifier over a sort for which JavaSMT has no type. */
  static @Nullable Binding of(Term term) {
    if (term.operator() != Operator.VARIABLE) {
      return null;
    }
    Expression e = term.expression();
    String name = e.operation().filter(root -> !root.isDeclared()).map(Operation::name).orElse("");
    if (!name.equals("forall") && !name.equals("exists")) {
      return null;
    }
    List<Term> parts = new ArrayList<>();
    for (Expression part : e.arguments()) {
      if (!part.sort().equals(Sort.INT) && !part.sort().equals(Sort.BOOL)) {
        return null;
      }
      parts.add(Creator.term(part));
    }
    BoolTerm body = (BoolTerm) parts.remove(parts.size() - 1);
    return new Binding(name.equals("forall") ? Quantifier.FORALL : Quantifier.EXISTS, parts, body);
  }

  /** The arguments of a term, or its body. */
  static List<Term> parts(Term term) {
    Binding binding = of(term);
    return binding == null ? term.arguments() : List.of(binding.body);
  }

  List<Formula> formulas() {
    return variables.stream().map(Creator::wrap).toList();
  }

  BoolTerm over(BoolTerm other) {
    return quantifier == Quantifier.FORALL
        ? other.terms().forall(variables, other)
        : other.terms().exists(variables, other);
  }

  Binding dual() {
    return new Binding(
        quantifier == Quantifier.FORALL ? Quantifier.EXISTS : Quantifier.FORALL, variables, body);
  }
}
