package org.parikhsmt.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.project.Projector;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * A case without its hidden variables: a formula whose solutions are the values of the others that
 * can be completed. It is a union of projections, each around a solution outside the earlier ones.
 * If its turn ends, it goes on later from those that it has.
 */
final class Shadow {
  private final Case whole;
  private final int firstHidden;
  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Witnesses witnesses;
  private final Prover outside;
  private final Projector projector;
  private final List<Expr> cubes = new ArrayList<>();
  private @Nullable List<Expr> formulas;

  /** The variables from that number on are hidden. */
  Shadow(Case whole, int firstHidden, Vocabulary vocabulary, Budget budget) {
    this.whole = whole;
    this.firstHidden = firstHidden;
    this.vocabulary = vocabulary;
    this.budget = budget;
    witnesses = new Witnesses(vocabulary, budget);
    outside = new Prover(vocabulary.exprs);
    projector = new Projector(vocabulary.exprs, v -> vocabulary.number(v) >= firstHidden);
    whole.formulas(vocabulary).forEach(formula -> outside.add(formula, false));
  }

  /** The formulas. Hidden variables are left in them only if the others decide their values. */
  List<Expr> formulas() {
    if (formulas == null && cubes.isEmpty() && isDecidedByShown()) {
      formulas = whole.formulas(vocabulary);
    }
    while (formulas == null) {
      Valuation model = witnesses.model(outside);
      if (model == null) {
        formulas = List.of(vocabulary.exprs.apply(Op.OR, cubes));
      } else {
        Expr cube =
            vocabulary.exprs.apply(
                Op.AND, projector.around(whole.formulas(vocabulary), model, budget));
        cubes.add(cube);
        outside.add(vocabulary.exprs.not(cube), false);
      }
    }
    return formulas;
  }

  private boolean isDecidedByShown() {
    Exprs exprs = vocabulary.exprs;
    Map<Expr, Expr> twins = new HashMap<>();
    List<Expr> differences = new ArrayList<>();
    for (int v : whole.variables()) {
      if (v >= firstHidden) {
        Expr twin = exprs.variable("twin", Sort.INT);
        twins.put(vocabulary.leaf(v), twin);
        differences.add(exprs.not(exprs.apply(Op.EQ, vocabulary.leaf(v), twin)));
      }
    }
    if (twins.isEmpty()) {
      return true;
    }
    Expr once = exprs.apply(Op.AND, whole.formulas(vocabulary));
    Prover prover = new Prover(exprs);
    prover.add(
        exprs.apply(Op.AND, once, exprs.substitute(once, twins), exprs.apply(Op.OR, differences)),
        false);
    return witnesses.model(prover) == null;
  }
}
