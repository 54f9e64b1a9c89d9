package org.parikhsmt.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Drops the quantifiers that only ask for a witness. Where a formula can only gain from its truth,
 * an {@code exists} is as satisfiable as its body with the bound variables as new constants; so is
 * a {@code forall} where the formula can only lose. The variables must have been renamed apart.
 */
final class Skolemisation extends Reduction {
  private static final int POSITIVE = 1;
  private static final int NEGATIVE = 2;
  private static final int BOTH = POSITIVE | NEGATIVE;

  /** The quantifiers that go. */
  final Set<Expr> witnessed = new HashSet<>();

  /** Prepares for one formula that is asserted. */
  Skolemisation(Exprs exprs, Expr root) {
    super(exprs, Trait.QUANTIFIER);
    Set<Expr> seen = new HashSet<>();
    List<Expr> order = new ArrayList<>();
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.QUANTIFIER) || seen.contains(e),
        e -> {
          seen.add(e);
          order.add(e);
        });
    Map<Expr, Integer> polarities = new HashMap<>(Map.of(root, POSITIVE));
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      int polarity = requireNonNull(polarities.get(e));
      if (e.isQuantifier()
          && polarity == (e.builtin() == Quantifier.EXISTS ? POSITIVE : NEGATIVE)) {
        witnessed.add(e);
      }
      for (int i = 0; i < e.arity(); i++) {
        polarities.put(e.arg(i), polarities.getOrDefault(e.arg(i), 0) | inherited(e, i, polarity));
      }
    }
  }

  /** Below a quantifier that stays, a witness would have to depend on its variables. */
  private int inherited(Expr e, int argument, int polarity) {
    int sign = e.isQuantifier() && !witnessed.contains(e) ? 0 : Polarity.ofArgument(e, argument);
    return sign == 0 || polarity == BOTH ? BOTH : sign > 0 ? polarity : BOTH - polarity;
  }

  @Override
  Expr reduce(Expr e) {
    return witnessed.contains(e) ? image(e.body()) : rebuilt(e);
  }
}
