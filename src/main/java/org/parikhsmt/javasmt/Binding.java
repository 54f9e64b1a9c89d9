package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager.Quantifier;

/** A quantified formula, taken apart. */
record Binding(Quantifier quantifier, List<Expression> variables, Expression body) {
  /** Null for any other term. */
  static @Nullable Binding of(Expression term) {
    String name = Traversal.operator(term);
    if (!name.equals("forall") && !name.equals("exists")) {
      return null;
    }
    List<Expression> parts = term.arguments();
    return new Binding(
        name.equals("forall") ? Quantifier.FORALL : Quantifier.EXISTS,
        parts.subList(0, parts.size() - 1),
        parts.get(parts.size() - 1));
  }

  /** The arguments of a term, or its body. */
  static List<Expression> parts(Expression term) {
    Binding binding = of(term);
    return binding == null ? term.arguments() : List.of(binding.body);
  }

  /**
   * A quantified term as JavaSMT 6 shows it, over the variables that it was made from; else null.
   */
  static @Nullable Binding asGiven(Expression term, Creator creator) {
    Binding own = Conventions.VERSION_6 ? of(term) : null;
    if (own == null) {
      return null;
    }
    Map<Expression, Expression> originals = new LinkedHashMap<>();
    own.variables.forEach(variable -> originals.put(variable, creator.original(variable)));
    return new Binding(
        own.quantifier, List.copyOf(originals.values()), own.body.substitute(originals));
  }

  List<Formula> formulas() {
    return variables.stream().map(Creator::wrap).toList();
  }

  BoolTerm over(BoolTerm other) {
    List<Expression> parts = new ArrayList<>(variables);
    parts.add(other.expression());
    return Operation.named(quantifier == Quantifier.FORALL ? "forall" : "exists")
        .apply(parts)
        .asBool();
  }

  Binding dual() {
    return new Binding(
        quantifier == Quantifier.FORALL ? Quantifier.EXISTS : Quantifier.FORALL, variables, body);
  }
}
