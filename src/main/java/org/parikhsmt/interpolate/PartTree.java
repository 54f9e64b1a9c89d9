package org.parikhsmt.interpolate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * What is to be interpolated: formulas at the nodes of a tree, numbered in post-order. In a
 * sequence, each node is the only child of the next.
 *
 * @param parts the formula of each node
 * @param starts for each node, the first node of its subtree
 * @param background holds everywhere, and its symbols may occur in every interpolant
 */
public record PartTree(List<Expr> parts, List<Integer> starts, List<Expr> background) {
  /** Throws {@link IllegalArgumentException} unless the starts describe one tree. */
  public PartTree {
    if (parts.isEmpty() || starts.size() != parts.size()) {
      throw new IllegalArgumentException(
          parts.isEmpty() ? "there are no parts" : "each part needs the start of its subtree");
    }
    for (int node = 0; node < parts.size(); node++) {
      int start = starts.get(node);
      int first = node;
      while (start >= 0 && first > start) {
        first = starts.get(first - 1);
      }
      if (first != start || (node == parts.size() - 1 && start != 0)) {
        throw new IllegalArgumentException(
            "the subtree of part " + node + " cannot start at part " + start);
      }
    }
  }

  /** The tree in which each part is the only child of the next. */
  public static PartTree sequence(List<Expr> parts, List<Expr> background) {
    return new PartTree(parts, Collections.nCopies(parts.size(), 0), background);
  }

  /**
   * The tree whose nodes hold the formulas at some positions. All others are background. Throws
   * {@link IllegalArgumentException} if a position is listed twice.
   */
  public static PartTree of(
      List<Expr> formulas, List<List<Integer>> positions, List<Integer> starts, Exprs exprs) {
    BitSet listed = new BitSet();
    List<Expr> parts = new ArrayList<>();
    for (List<Integer> own : positions) {
      for (int position : new LinkedHashSet<>(own)) {
        if (listed.get(position)) {
          throw new IllegalArgumentException("an assertion is in two parts");
        }
        listed.set(position);
      }
      parts.add(exprs.apply(Op.AND, own.stream().map(formulas::get).toList()));
    }
    listed.flip(0, formulas.size());
    return new PartTree(parts, starts, listed.stream().mapToObj(formulas::get).toList());
  }

  /** The parts, and then the background. */
  List<Expr> formulas() {
    return Stream.concat(parts.stream(), background.stream()).toList();
  }

  /** The same tree with another formula for each of its {@link #formulas}. */
  PartTree map(UnaryOperator<List<Expr>> images) {
    List<Expr> all = images.apply(formulas());
    return new PartTree(
        all.subList(0, parts.size()), starts, all.subList(parts.size(), all.size()));
  }

  int root() {
    return parts.size() - 1;
  }

  List<Integer> children(int node) {
    List<Integer> children = new ArrayList<>();
    for (int child = node - 1; child >= starts.get(node); child = starts.get(child) - 1) {
      children.add(child);
    }
    Collections.reverse(children);
    return children;
  }

  /** The formulas of a node and of all below it. */
  List<Expr> subtree(int node) {
    return parts.subList(starts.get(node), node + 1);
  }

  /** The symbols of a subtree that occur neither outside it nor in the background. */
  Set<Expr> localSymbols(int node) {
    List<Expr> outside = new ArrayList<>(background);
    outside.addAll(parts.subList(0, starts.get(node)));
    outside.addAll(parts.subList(node + 1, parts.size()));
    Set<Expr> local = new LinkedHashSet<>(Walk.symbols(subtree(node)));
    Walk.symbols(outside).forEach(local::remove);
    return local;
  }
}
