package org.parikhsmt.quantify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Takes the applications of functions, and the products of unknowns, out of quantified formulas.
 * None may have a bound variable in its arguments, so each can become a new free variable.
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
   * Whether a quantifier binds a variable of a declared sort, or one that a function is applied to
   * or a product has, or has an array in it.
   */
  static boolean needsInstances(Expr quantified) {
    return quantified.contains(Trait.ARRAY)
        || hasInnerProduct(quantified)
        || ((quantified.contains(Trait.APPLICATION) || quantified.contains(Trait.DECLARED_SORT))
            && binds(
                quantified,
                e -> e.function() != null || (e.op() == Op.VARIABLE && e.sort().isDeclared())));
  }

  static boolean hasInnerProduct(Expr quantified) {
    return quantified.contains(Trait.NON_LINEAR) && binds(quantified, Expr::isProduct);
  }

  /** Whether some subterm of a kind has a bound variable. */
  private static boolean binds(Expr quantified, Predicate<Expr> kind) {
    List<Expr> subterms = Walk.subterms(List.of(quantified));
    FreeVariables free = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
    return subterms.stream().anyMatch(e -> kind.test(e) && free.occurIn(e));
  }

  Expr without(Expr root) {
    if (!root.contains(Trait.QUANTIFIER)) {
      return root;
    }
    Walk.postOrder(
        root,
        e ->
            !(e.contains(Trait.APPLICATION) || e.contains(Trait.NON_LINEAR))
                || images.containsKey(e),
        e -> {
          Expr made = exprs.rebuild(e, arg -> images.getOrDefault(arg, arg));
          boolean opaque = made.function() != null || made.isProduct();
          Expr image = opaque ? exprs.variable("call", made.sort()) : made;
          if (opaque) {
            calls.put(image, made);
          }
          images.put(e, image);
        });
    return images.getOrDefault(root, root);
  }
}
