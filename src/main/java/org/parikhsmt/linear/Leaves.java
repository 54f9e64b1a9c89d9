package org.parikhsmt.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/** Numbers the subterms that are not sums, so that terms can become affine functions and back. */
public final class Leaves {
  private final List<Expr> terms = new ArrayList<>();
  private final Map<Expr, Affine> variables = new HashMap<>();

  /** The variable for a leaf, which is new if the leaf is. */
  public Affine variable(Expr leaf) {
    Affine variable = variables.get(leaf);
    if (variable == null) {
      variable = Affine.variable(terms.size());
      terms.add(leaf);
      variables.put(leaf, variable);
    }
    return variable;
  }

  public int number(Expr leaf) {
    return variable(leaf).form().variableAt(0);
  }

  public Expr get(int number) {
    return terms.get(number);
  }

  public int count() {
    return terms.size();
  }

  /** The difference {@code left - right}, where null is zero. */
  public Affine difference(Expr left, @Nullable Expr right, Budget budget) {
    return Sums.flatten(left, right, this::variable, budget);
  }

  public Expr term(Affine sum, Exprs exprs) {
    return Sums.term(sum, this::get, exprs);
  }

  /** Forgets the latest leaves. */
  public void truncate(int count) {
    while (terms.size() > count) {
      variables.remove(terms.remove(terms.size() - 1));
    }
  }
}
