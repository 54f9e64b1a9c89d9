package org.parikhsmt.smtlib.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/**
 * Finds the quantifiers that cannot be dropped. Where a formula can only gain from its truth, an
 * {@code exists} is as satisfiable as its body with the bound variables as new constants (Skolem).
 */
final class Quantifiers {
  private static final int POSITIVE = 1;
  private static final int NEGATIVE = 2;
  private static final int BOTH = POSITIVE | NEGATIVE;

  private Quantifiers() {}

  /** The first such quantifier in a term that is asserted, or else only evaluated; or null. */
  static @Nullable Expr universal(Expr root, boolean asserted) {
    Set<Expr> seen = new HashSet<>();
    List<Expr> order = new ArrayList<>();
    Walk.postOrder(
        root,
        e -> e.isLinear() || seen.contains(e),
        e -> {
          seen.add(e);
          order.add(e);
        });
    Map<Expr, Integer> polarities = new HashMap<>(Map.of(root, asserted ? POSITIVE : BOTH));
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      int polarity = requireNonNull(polarities.get(e));
      if (Marker.isQuantifier(e)
          && polarity != (Marker.of(e) == Marker.EXISTS ? POSITIVE : NEGATIVE)) {
        return e;
      }
      for (int i = 0; i < e.arity(); i++) {
        polarities.put(e.arg(i), polarities.getOrDefault(e.arg(i), 0) | inherited(e, i, polarity));
      }
    }
    return null;
  }

  private static int inherited(Expr e, int argument, int polarity) {
    int flipped = polarity == BOTH ? BOTH : BOTH - polarity;
    return switch (e.op()) {
      case AND, OR -> polarity;
      case NOT -> flipped;
      case IMPLIES -> argument == 0 ? flipped : polarity;
      case ITE -> argument == 0 ? BOTH : polarity;
      default -> Marker.isQuantifier(e) ? polarity : BOTH;
    };
  }
}
