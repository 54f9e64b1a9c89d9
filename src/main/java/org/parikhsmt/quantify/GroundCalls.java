package org.parikhsmt.quantify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Takes the applications of functions out of quantified formulas. None may have a bound variable in
 * its arguments, so each can become a new free variable.
 */
final class GroundCalls {
  private final Exprs exprs;
  private final Map<Expr, Expr> images = new HashMap<>();

  /** The application that each new variable stands for; its arguments use only earlier ones. */
  final Map<Expr, Expr> calls = new LinkedHashMap<>();

  GroundCalls(Exprs exprs) {
    this.exprs = exprs;
  }

  /**
   * Whether a quantifier binds a variable of a declared sort, or one that a function is applied to,
   * or has an array in it.
   */
  static boolean needsInstances(Expr quantified) {
    if (quantified.contains(Trait.ARRAY)) {
      return true;
    } else if (!quantified.contains(Trait.APPLICATION)
        && !quantified.contains(Trait.DECLARED_SORT)) {
      return false;
    }
    List<Expr> subterms = Walk.subterms(List.of(quantified));
    Set<Expr> bound = FreeVariables.boundIn(subterms);
    FreeVariables free = new FreeVariables(bound::contains);
    return bound.stream().anyMatch(variable -> variable.sort().isDeclared())
        || subterms.stream().anyMatch(e -> e.function() != null && free.occurIn(e));
  }

  Expr without(Expr root) {
    if (!root.contains(Trait.QUANTIFIER)) {
      return root;
    }
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.APPLICATION) || images.containsKey(e),
        e -> {
          Expr made = exprs.rebuild(e, arg -> images.getOrDefault(arg, arg));
          Expr image = made.function() == null ? made : exprs.variable("call", made.sort());
          if (made.function() != null) {
            calls.put(image, made);
          }
          images.put(e, image);
        });
    return images.getOrDefault(root, root);
  }
}
