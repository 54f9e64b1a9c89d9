package org.parikhsmt.project;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Valuation;

/**
 * Hides some variables of core formulas (Komuravelli, Gurfinkel and Chaki 2014). Given a model, it
 * finds a conjunction over the other variables that holds in the model, and each of whose solutions
 * extends to a solution of the formulas. For given formulas there are finitely many results, so
 * asking again for models outside the earlier ones ends with the whole projection.
 */
public final class Projector {
  private final Exprs exprs;
  private final FreeVariables hidden;

  /** No function may be applied to a term with a hidden variable. */
  public Projector(Exprs exprs, Predicate<Expr> isHidden) {
    this.exprs = exprs;
    hidden = new FreeVariables(isHidden);
  }

  /** The conjuncts. A subterm without hidden variables is kept whole, whatever its structure. */
  public List<Expr> around(List<Expr> formulas, Valuation model, Budget budget) {
    Conjunction cell = Conjunction.keeping(this::isShown, formulas, model, budget);
    List<Expr> leaves = new ArrayList<>(cell.variables());
    BitSet gone = new BitSet();
    for (int v = 0; v < leaves.size(); v++) {
      gone.set(v, !isShown(leaves.get(v)));
    }
    Evaluator values = new Evaluator(model);
    RealShadow shadow = new RealShadow(cell.mixed(), leaves, gone, values, exprs, budget);
    Cube cube =
        new Cube(leaves.stream().map(values::value).toArray(BigInteger[]::new), gone, budget);
    cell.system().constraints().forEach(cube::require);
    shadow.constraints.forEach(cube::require);
    Set<Expr> conjuncts = new LinkedHashSet<>(shadow.literals);
    cell.truthValues()
        .forEach(
            (formula, truth) -> {
              if (isShown(formula)) {
                conjuncts.add(new Fact(formula, truth).term(exprs));
              }
            });
    cube.eliminateHidden();
    conjuncts.addAll(cube.literals(leaves, exprs));
    conjuncts.remove(exprs.bool(true));
    if (!conjuncts.stream().allMatch(values::holds)) {
      throw new IllegalStateException("a projection has lost its point");
    }
    return List.copyOf(conjuncts);
  }

  private boolean isShown(Expr e) {
    return !hidden.occurIn(e);
  }
}
