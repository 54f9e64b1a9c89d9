package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DEFINITION_TERMS;
import static org.parikhsmt.tuning.Parameter.ELIMINATE_VARIABLES;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Replaces a variable that a fact defines, such as {@code x = y + 1} or {@code p = (and q r)}, by
 * its definition. The fact goes only if the variable does.
 */
public final class VariableElimination implements Pass {
  private final Workbench bench;
  private final Replacements replacements;

  public VariableElimination(Workbench bench) {
    this.bench = bench;
    replacements = new Replacements(bench);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    if (!bench.tuning.isOn(ELIMINATE_VARIABLES)) {
      return goal;
    }
    List<Expr> facts = new ArrayList<>(goal.facts());
    StatedBounds bounds = new StatedBounds(facts, budget);
    Definitions definitions = new Definitions(bench, bounds, budget);
    for (int position = 0; position < facts.size(); position++) {
      definitions.read(Fact.of(facts.get(position)), position);
    }
    Consumer<Expr> visit =
        e -> {
          Expr definition = definitions.terms.get(e);
          Expr image =
              definition == null ? null : shortForm(replacements.image(definition), bounds, budget);
          if (image == null) {
            replacements.rebuild(e, budget);
          } else {
            replacements.replace(e, image);
            facts.set(requireNonNull(definitions.sources.get(e)), bench.exprs.bool(true));
          }
        };
    for (Expr variable : definitions.terms.keySet()) {
      Walk.postOrder(variable, definitions.terms, replacements::has, visit);
    }
    return replacements.apply(goal.withFacts(facts), budget);
  }

  /** The term, flattened if it is a sum; null if that is too long to stand in for a variable. */
  private @Nullable Expr shortForm(Expr term, StatedBounds bounds, Budget budget) {
    if (!Sums.isSum(term) && !RealSum.isSum(term)) {
      return term;
    }
    Leaves leaves = new Leaves();
    if (term.isReal()) {
      RealSum sum = RealSum.of(term, null, leaves::variable, budget);
      return sum.numerator().form().size() <= bench.tuning.get(DEFINITION_TERMS)
          ? sum.term(leaves::get, bench.exprs)
          : null;
    }
    Affine sum = leaves.difference(term, null, budget);
    boolean word = sum.form().size() <= bench.tuning.get(WORD_BITS);
    for (int i = 0; word && i < sum.form().size(); i++) {
      Expr leaf = leaves.get(sum.form().variableAt(i));
      word =
          bounds.isBit(leaf)
              || (leaf.op() == Op.ITE && leaf.arg(1).isNumber() && leaf.arg(2).isNumber());
    }
    return word || sum.form().size() <= bench.tuning.get(DEFINITION_TERMS)
        ? leaves.term(sum, bench.exprs)
        : null;
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    replacements.extend(model, evaluator);
  }
}
