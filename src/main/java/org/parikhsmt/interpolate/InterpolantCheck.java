package org.parikhsmt.interpolate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/** Holds interpolants to their definition, on the parts as they were written. */
final class InterpolantCheck {
  private InterpolantCheck() {}

  /**
   * Throws {@link Undecided} if one is wrong.
   *
   * @param strict whether it also throws where a check has no verdict
   */
  static void verify(Workshop shop, PartTree tree, List<Expr> interpolants, boolean strict) {
    for (int node = 0; node <= tree.root(); node++) {
      Expr claim = node == tree.root() ? shop.exprs.bool(false) : interpolants.get(node);
      Set<Expr> allowed = new HashSet<>(Walk.symbols(tree.subtree(node)));
      allowed.removeAll(tree.localSymbols(node));
      allowed.addAll(Walk.symbols(tree.background()));
      List<Expr> formulas = new ArrayList<>(List.of(tree.parts().get(node), shop.exprs.not(claim)));
      tree.children(node).forEach(child -> formulas.add(interpolants.get(child)));
      Verdict verdict = check(shop, tree, formulas);
      if (verdict instanceof Verdict.Sat || !allowed.containsAll(Walk.symbols(List.of(claim)))) {
        throw new Undecided("internal error: the interpolant of part " + node + " is wrong");
      } else if (strict) {
        Undecided.orThrow(verdict);
      }
    }
  }

  static void requireUnsatisfiable(Workshop shop, PartTree tree) {
    if (Undecided.orThrow(check(shop, tree, tree.parts())) instanceof Verdict.Sat) {
      throw new Undecided("the formulas are satisfiable together");
    }
  }

  private static Verdict check(Workshop shop, PartTree tree, List<Expr> formulas) {
    ProblemStack problem = new ProblemStack(shop.exprs);
    tree.background().forEach(formula -> problem.addAnyway(formula, false));
    formulas.forEach(formula -> problem.addAnyway(formula, false));
    return problem.check(
            List.of(),
            Guidance.of(Priority.LEXICOGRAPHIC),
            shop.settings,
            shop.budget,
            new Counters())
        .verdict;
  }
}
