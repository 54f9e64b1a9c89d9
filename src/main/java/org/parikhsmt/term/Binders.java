package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Renames bound variables apart. In the result each quantifier has new variables, which occur only
 * below it. Code that walks the result as a DAG then need not care about scopes.
 */
public final class Binders {
  /** The image of a term, and the depth of the innermost quantifier that it may depend on. */
  private record Image(Expr term, int depth) {}

  /**
   * A quantifier that the walk is inside of.
   *
   * @param hidden the renamings that its variables have replaced
   * @param outer the images to go back to
   * @param local the terms whose images are void outside of it
   */
  private record Scope(List<@Nullable Image> hidden, Map<Expr, Image> outer, List<Expr> local) {}

  private final Exprs exprs;
  private final BiConsumer<Expr, Expr> made;
  private final Map<Expr, Image> renamed = new HashMap<>();
  private final List<Scope> scopes = new ArrayList<>();
  private Map<Expr, Image> images = new HashMap<>();

  private Binders(Exprs exprs, BiConsumer<Expr, Expr> made) {
    this.exprs = exprs;
    this.made = made;
  }

  /** The consumer hears of each new term, and then the term that it stands for. */
  public static Expr apart(Expr root, Exprs exprs, BiConsumer<Expr, Expr> made) {
    if (!root.contains(Trait.QUANTIFIER)) {
      return root;
    }
    Binders binders = new Binders(exprs, made);
    Walk.postOrder(root, binders::reach, binders::leave);
    return requireNonNull(binders.image(root)).term();
  }

  private @Nullable Image image(Expr e) {
    Image variable = renamed.get(e);
    return variable != null ? variable : images.get(e);
  }

  /** The walk asks once on its way down to a term, so this is where a scope opens. */
  private boolean reach(Expr e) {
    if (image(e) != null) {
      return true;
    }
    if (e.isQuantifier()) {
      Scope scope = new Scope(new ArrayList<>(), images, new ArrayList<>());
      scopes.add(scope);
      for (Expr variable : e.boundVariables()) {
        if (image(variable) != null) {
          // It hides an outer variable, so the images so far may mean the wrong one.
          images = new HashMap<>();
        }
        Expr fresh = exprs.variable(variable.name(), variable.sort());
        made.accept(fresh, variable);
        scope.hidden().add(renamed.put(variable, new Image(fresh, scopes.size())));
      }
    }
    return false;
  }

  private void leave(Expr e) {
    int depth = 0;
    for (Expr arg : e.args) {
      depth = Math.max(depth, requireNonNull(image(arg)).depth());
    }
    Expr term = exprs.rebuild(e, arg -> requireNonNull(image(arg)).term());
    if (!term.equals(e)) {
      made.accept(term, e);
    }
    if (e.isQuantifier()) {
      close(e.boundVariables());
      depth = scopes.size();
    }
    images.put(e, new Image(term, depth));
    if (depth > 0) {
      scopes.get(depth - 1).local().add(e);
    }
  }

  private void close(List<Expr> variables) {
    Scope scope = scopes.remove(scopes.size() - 1);
    scope.local().forEach(images::remove);
    images = scope.outer();
    for (int i = variables.size() - 1; i >= 0; i--) {
      Image hidden = scope.hidden().get(i);
      if (hidden == null) {
        renamed.remove(variables.get(i));
      } else {
        renamed.put(variables.get(i), hidden);
      }
    }
  }
}
