package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.Expression;
import org.parikhsmt.NoAnswerException;
import org.parikhsmt.Reason;
import org.parikhsmt.SolverOptions;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * Quantifiers. Each binds fresh twins of the variables that it is given, so that no visitor or
 * substitution can confuse a bound variable with a free one.
 */
final class QuantifierManager implements QuantifiedFormulaManager {
  private final Creator creator;
  private final SolverOptions options;

  QuantifierManager(Creator creator, SolverOptions options) {
    this.creator = creator;
    this.options = options;
  }

  @Override
  public BooleanFormula mkQuantifier(
      Quantifier quantifier, List<? extends Formula> variables, BooleanFormula body) {
    checkArgument(!variables.isEmpty(), "a quantifier needs a variable");
    Set<Expression> bound = new LinkedHashSet<>();
    Map<Expression, Expression> renaming = new HashMap<>();
    for (Formula formula : variables) {
      Expression variable = creator.unwrap(formula);
      checkArgument(variable.isVariable(), "%s is no variable", formula);
      if (!variable.isFreshVariable()) {
        renaming.put(variable, creator.twin(variable));
      }
      bound.add(renaming.getOrDefault(variable, variable));
    }
    Expression renamed = creator.unwrap(body).expression().substitute(renaming);
    return Creator.wrap(
        new Binding(quantifier, List.copyOf(bound), renamed).over(renamed.asBool()));
  }

  @Override
  public BooleanFormula eliminateQuantifiers(BooleanFormula formula)
      throws InterruptedException, SolverException {
    try {
      return Creator.wrap(creator.unwrap(formula).withoutQuantifiers(options));
    } catch (NoAnswerException e) {
      if (e.reason() == Reason.CANCELLED) {
        throw new InterruptedException(e.getMessage());
      } else if (e.reason() == Reason.INCOMPLETE) {
        return formula;
      }
      throw new SolverException("Parikh gave no answer: " + e.getMessage(), e);
    }
  }
}
