package org.parikhsmt.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/** Numbers the subterms that are not sums, so that terms can become affine functions and back. */
public final class Leaves {
  private static final int SMALL_SUM = 256;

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

  /**
   * Gives a small sum one spelling, with like terms collected; any other term stays as it is. In a
   * chain of definitions that each call the last one twice, this lets {@code (+ (+ x 1) 2)} and
   * {@code (+ (+ x 2) 1)} meet instead of doubling.
   */
  public static Expr collected(Expr root, Exprs exprs) {
    if (root.arity() == 0 || !Sums.isSum(root)) {
      return root;
    }
    List<Expr> nodes = new ArrayList<>(List.of(root));
    long bits = 0;
    for (int i = 0; i < nodes.size(); i++) {
      Expr e = nodes.get(i);
      bits += e.isNumber() ? e.number().bitLength() : 0;
      if (nodes.size() > SMALL_SUM || bits > 2L * TooLarge.MAX_BITS) {
        return root;
      }
      nodes.addAll(Sums.isSum(e) ? e.args() : List.of());
    }
    nodes.removeIf(Sums::isSum);
    nodes.sort((a, b) -> Long.compare(a.id(), b.id()));
    Leaves leaves = new Leaves();
    nodes.forEach(leaves::variable);
    Affine sum = leaves.difference(root, null, Budget.unlimited());
    for (int i = 0; i < sum.form().size(); i++) {
      if (sum.form().coefficientAt(i).bitLength() > TooLarge.MAX_BITS) {
        throw new TooLarge(TooLarge.NUMBER);
      }
    }
    return leaves.term(sum, exprs);
  }

  /** Forgets the latest leaves. */
  public void truncate(int count) {
    while (terms.size() > count) {
      variables.remove(terms.remove(terms.size() - 1));
    }
  }
}
