package org.parikhsmt.interpolate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;

/**
 * The interpolants that always exist: each subtree with its local symbols bound by {@code exists}.
 * A local function becomes an array, since only that can be bound.
 */
final class Existentials {
  private Existentials() {}

  static List<Expr> of(Exprs exprs, PartTree tree) {
    List<Expr> interpolants = new ArrayList<>();
    for (int node = 0; node < tree.root(); node++) {
      Map<Expr, Expr> variables = new LinkedHashMap<>();
      for (Expr symbol : tree.localSymbols(node)) {
        Sort sort = symbol.sort();
        for (int i = symbol.parameters().size() - 1; i >= 0; i--) {
          sort = Sort.array(symbol.parameters().get(i), sort);
        }
        variables.put(symbol, exprs.variable(symbol.name(), sort));
      }
      Expr body =
          Binders.apart(exprs.apply(Op.AND, tree.subtree(node)), exprs, (made, source) -> {});
      interpolants.add(
          exprs.quantify(
              Quantifier.EXISTS, List.copyOf(variables.values()), over(variables, body, exprs)));
    }
    return interpolants;
  }

  private static Expr over(Map<Expr, Expr> variables, Expr body, Exprs exprs) {
    Map<Expr, Expr> images = new HashMap<>(variables);
    for (Expr e : Walk.subterms(List.of(body), term -> !variables.containsKey(term))) {
      Expr image = e.op() == Op.APPLY ? variables.get(e.arg(0)) : null;
      for (int i = 1; image != null && i < e.arity(); i++) {
        image = ArrayOp.select(image, requireNonNull(images.get(e.arg(i))), exprs);
      }
      images.put(e, image != null ? image : exprs.rebuild(e, images));
    }
    return requireNonNull(images.get(body));
  }
}
