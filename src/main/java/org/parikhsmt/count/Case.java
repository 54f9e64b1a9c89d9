package org.parikhsmt.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.term.Expr;

/**
 * A subproblem: the assignments to some variables that satisfy facts and formulas. Its collections
 * are never changed, so it can be a key.
 *
 * @param variables ascending; they include all that occur
 * @param facts the part that is a conjunction of linear constraints
 * @param open the formulas that still need a case split
 */
record Case(List<Integer> variables, Facts facts, Set<Expr> open) {
  /** This case with more facts. */
  Case and(Facts more) {
    Facts all = facts.copy();
    more.ranges().forEach(all::add);
    return new Case(variables, all, open);
  }

  /** The facts and the open formulas together. */
  List<Expr> formulas(Vocabulary vocabulary) {
    List<Expr> formulas = new ArrayList<>(open);
    facts.ranges().forEach((form, range) -> formulas.add(vocabulary.within(form, range)));
    return formulas;
  }

  /** A rough measure of the memory that the case and what is found out about it will hold. */
  long bytes() {
    return 600 + 300L * variables.size() + 200 * facts.terms() + 60L * open.size();
  }
}
