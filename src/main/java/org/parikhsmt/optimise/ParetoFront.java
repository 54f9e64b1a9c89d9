package org.parikhsmt.optimise;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Valuation;

/**
 * The Pareto points that have been given so far. What is left to find is a union of <em>zones</em>,
 * each the costs that are below some corner in every objective (Klamroth, Lacour and Vanderpooten
 * 2015). A check looks into one zone only, so its work does not grow with the front.
 */
final class ParetoFront {
  private final Exprs exprs;

  /** The corners, in which null is no bound. None lies below another. */
  private final List<@Nullable Rational[]> corners = new ArrayList<>();

  private boolean hasPoints;

  ParetoFront(int objectives, Exprs exprs) {
    this.exprs = exprs;
    corners.add(new Rational[objectives]);
  }

  boolean hasPoints() {
    return hasPoints;
  }

  boolean isComplete() {
    return corners.isEmpty();
  }

  /** The formulas that confine a model to the current zone. */
  List<Expr> zone(List<Objectives.Entry> entries) {
    List<Expr> bounds = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Rational bound = corners.get(corners.size() - 1)[i];
      Expr cost = entries.get(i).cost(exprs);
      if (bound != null) {
        bounds.add(exprs.apply(Op.LT, cost, exprs.constant(cost.sort(), bound)));
      }
    }
    return bounds;
  }

  /** Notes that the current zone holds no model. */
  void dropZone() {
    corners.remove(corners.size() - 1);
  }

  /**
   * Splits each zone that holds a new point into those in which one objective is better than there.
   */
  void add(List<Objectives.Entry> entries, Valuation model) {
    hasPoints = true;
    Evaluator evaluator = new Evaluator(model);
    Rational[] point =
        entries.stream()
            .map(entry -> (Rational) evaluator.evaluate(entry.cost(exprs)))
            .toArray(Rational[]::new);
    List<@Nullable Rational[]> split =
        corners.stream().filter(corner -> isBelow(point, corner, true)).toList();
    corners.removeIf(corner -> isBelow(point, corner, true));
    for (@Nullable Rational[] corner : split) {
      for (int i = 0; i < point.length; i++) {
        @Nullable Rational[] lowered = corner.clone();
        lowered[i] = point[i];
        if (corners.stream().noneMatch(other -> isBelow(lowered, other, false))) {
          corners.removeIf(other -> isBelow(other, lowered, false));
          corners.add(lowered);
        }
      }
    }
  }

  private static boolean isBelow(
      @Nullable Rational[] first, @Nullable Rational[] second, boolean strictly) {
    for (int i = 0; i < first.length; i++) {
      Rational low = first[i];
      Rational high = second[i];
      if (high != null && (low == null || low.compareTo(high) >= (strictly ? 0 : 1))) {
        return false;
      }
    }
    return true;
  }
}
