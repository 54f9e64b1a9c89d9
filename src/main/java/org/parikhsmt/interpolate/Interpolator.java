package org.parikhsmt.interpolate;

import static org.parikhsmt.tuning.Parameter.WORD_INTERPOLATION_WORK;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.GuardedExpansion;
import org.parikhsmt.quantify.Quantified;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.Question;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;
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
    Lowering lowering = new Lowering(shop.exprs);
    PartTree lowered =
        written
            .map(all -> all.stream().map(formula -> lowering.assertion(formula).term()).toList())
            .map(all -> GuardedExpansion.of(all, Expansion.Depth.VALUES, shop.exprs, shop.budget));
    List<Expr> found =
        (lowered.formulas().stream().anyMatch(formula -> formula.contains(Trait.WORD))
                ? overWords(shop, lowered)
                : search(shop, lowered))
            .orElse(null);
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

  /** Empty if a quantifier or a product cannot be eliminated, or if the search gives up. */
  private static Optional<List<Expr>> search(Workshop shop, PartTree lowered) {
    PartTree plain;
    try {
      plain = lowered.map(all -> all.stream().map(e -> QuantifierElimination.of(shop, e)).toList());
    } catch (Undecided e) {
      return Optional.empty();
    }
    if (Expansion.anyProduct(plain.formulas())) {
      // The contradiction may not need the conjuncts that have products.
      plain = plain.map(all -> all.stream().map(e -> linearPart(shop, e)).toList());
      Question weaker = Question.of(plain.formulas());
      if (!(Quantified.check(shop, weaker) instanceof Verdict.Unsat)) {
        return Optional.empty();
      }
    }
    return new Interpolator(shop, plain).run();
  }

  private static Expr linearPart(Workshop shop, Expr formula) {
    return shop.exprs.apply(
        Op.AND,
        Fact.conjunctsOf(List.of(formula), shop.budget).stream()
            .map(fact -> fact.term(shop.exprs))
            .filter(conjunct -> !conjunct.contains(Trait.NON_LINEAR))
            .toList());
  }

  /**
   * Interpolates bit-vectors as integers, for a while, and writes each as {@code bv2nat} of its
   * word. Functions, arrays and the other coded sorts have no such way back.
   */
  private static Optional<List<Expr>> overWords(Workshop shop, PartTree lowered) {
    List<Expr> symbols = Walk.symbols(lowered.formulas());
    if (Walk.uninterpreted(lowered.formulas()) != null
        || lowered.formulas().stream().anyMatch(formula -> formula.contains(Trait.ENUMERATION))) {
      return Optional.empty();
    }
    SortCodes codes = new SortCodes(shop.exprs, shop.budget);
    Map<Expr, Expr> back = new HashMap<>();
    symbols.stream()
        .filter(Expr::isWord)
        .forEach(
            word ->
                back.put(codes.term(word), shop.exprs.apply(WordOp.TO_NATURAL, List.of(), word)));
    return shop.budget
        .<List<Expr>>attempt(
            shop.budget.tuned(WORD_INTERPOLATION_WORK),
            () ->
                search(shop, lowered.map(all -> all.stream().map(codes::formula).toList()))
                    .orElse(null))
        .map(found -> found.stream().map(e -> shop.exprs.substitute(e, back)).toList());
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
