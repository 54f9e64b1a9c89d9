package org.parikhsmt.interpolate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Interpolates a {@link PartTree}, a path at a time. The subtrees beside a path count as part of
 * the node that they hang from. Once that node has its interpolant, each of them is interpolated in
 * turn against it.
 */
public final class Interpolator {
  private final Workshop shop;
  private final Exprs exprs;
  private final PartTree tree;
  private final List<Expr> interpolants;

  private Interpolator(Workshop shop, PartTree tree) {
    this.shop = shop;
    this.tree = tree;
    exprs = shop.exprs;
    interpolants = new ArrayList<>(Collections.nCopies(tree.parts().size(), exprs.bool(false)));
  }

  /**
   * An interpolant for each node but the root, for parts that cannot all hold. It has quantifiers
   * only where none without them was found.
   *
   * @param checked whether to verify the result on the parts as they were written
   * @throws LimitReached at a limit
   * @throws Undecided if there is no answer for another reason
   */
  public static List<Expr> interpolate(Workshop shop, PartTree written, boolean checked) {
    try {
      return find(shop, written, checked);
    } catch (LimitReached | Undecided | Unsupported | TooLarge e) {
      throw e;
    } catch (OutOfMemoryError e) {
      throw new LimitReached(LimitReached.Limit.MEMORY);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw new Undecided(Verdict.Unknown.internal(e).reason());
    }
  }

  private static List<Expr> find(Workshop shop, PartTree written, boolean checked) {
    shop.budget.poll();
    List<Expr> found =
        lowered(shop, written).flatMap(tree -> new Interpolator(shop, tree).run()).orElse(null);
    // Those with quantifiers hold by construction, but a check of them may have no verdict.
    boolean strict = checked && found != null;
    if (found == null) {
      InterpolantCheck.requireUnsatisfiable(shop, written);
      found = Existentials.of(shop.exprs, written);
    }
    if (checked || SelfChecks.areActive()) {
      InterpolantCheck.verify(shop, written, found, strict);
    }
    return found;
  }

  /**
   * Witnesses become symbols of their own part, and the other quantifiers are eliminated. Empty if
   * one of those cannot be.
   */
  private static Optional<PartTree> lowered(Workshop shop, PartTree written) {
    List<Expr> formulas = new ArrayList<>(written.parts());
    formulas.addAll(written.background());
    List<Expr> lowered = new ArrayList<>(new Lowering(shop.exprs).together(formulas));
    try {
      lowered.replaceAll(formula -> QuantifierElimination.of(shop, formula));
    } catch (Undecided e) {
      return Optional.empty();
    }
    int parts = written.parts().size();
    return Optional.of(
        new PartTree(
            lowered.subList(0, parts), written.starts(), lowered.subList(parts, lowered.size())));
  }

  private Optional<List<Expr>> run() {
    BitSet done = new BitSet();
    if (!solvePath(tree.root(), null, done)) {
      return Optional.empty();
    }
    for (int node = tree.root(); node > 0; node--) {
      for (int child : tree.children(node)) {
        if (!done.get(child) && !solvePath(child, context(node, child, done), done)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(List.copyOf(interpolants.subList(0, tree.root())));
  }

  /** What the interpolant of a child has to contradict. */
  private Expr context(int node, int child, BitSet done) {
    return exprs.apply(Op.AND, beside(node, child, done), exprs.not(interpolants.get(node)));
  }

  /** A node's own formula, with what is known of its children but one. */
  private Expr beside(int node, int omitted, BitSet done) {
    List<Expr> conjuncts = new ArrayList<>(List.of(tree.parts().get(node)));
    for (int child : tree.children(node)) {
      if (child != omitted) {
        conjuncts.addAll(done.get(child) ? List.of(interpolants.get(child)) : tree.subtree(child));
      }
    }
    return exprs.apply(Op.AND, conjuncts);
  }

  /** Follows the largest subtrees down from a node. The root needs no context. */
  private boolean solvePath(int top, @Nullable Expr context, BitSet done) {
    List<Integer> path = new ArrayList<>();
    List<Expr> parts = new ArrayList<>(context == null ? List.of() : List.of(context));
    for (int node = top, next; node >= 0; node = next) {
      next =
          tree.children(node).stream()
              .max(Comparator.comparingInt(child -> tree.subtree(child).size()))
              .orElse(-1);
      path.add(node);
      parts.add(beside(node, next, done));
    }
    Collections.reverse(path);
    Collections.reverse(parts);
    List<Expr> found =
        ChainInterpolation.of(shop, new Chain(parts, tree.background())).orElse(null);
    for (int k = 0; found != null && k < found.size(); k++) {
      interpolants.set(path.get(k), found.get(k));
      done.set(path.get(k));
    }
    return found != null;
  }
}
