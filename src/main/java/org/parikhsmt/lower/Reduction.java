package org.parikhsmt.lower;

import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/** Rewrites the subterms that have one {@link Trait}, from the leaves up, so that none has it. */
abstract class Reduction {
  final Exprs exprs;
  private final Trait trait;
  private final Map<Expr, Expr> images = new HashMap<>();

  Reduction(Exprs exprs, Trait trait) {
    this.exprs = exprs;
    this.trait = trait;
  }

  /**
   * What stands in for a term whose arguments have their {@linkplain #image images}.
   *
   * @throws Unsupported if nothing can
   */
  abstract Expr reduce(Expr e);

  final Expr apply(Expr root, Origins origins) {
    Walk.postOrder(
        root,
        e -> !e.contains(trait) || images.containsKey(e),
        e -> {
          Expr image = reduce(e);
          images.put(e, image);
          origins.note(image, e);
        });
    return image(root);
  }

  final Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  /** The same operator on the images of the arguments. */
  final Expr rebuilt(Expr e) {
    Expr[] args = new Expr[e.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = image(e.arg(i));
    }
    return args.length == 0 ? e : exprs.applyBounded(e.builtin(), e.indices(), args);
  }
}
