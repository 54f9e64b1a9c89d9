package org.parikhsmt.interpolate;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.project.Projector;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * Guesses what a run of refuted cubes is heading for (Krishnan, Chen, Shoham and Gurfinkel 2020).
 * Two cubes that differ only in their constants lie on a line of such cubes, and the guess is the
 * union of them all: {@code x = 2} and {@code x = 6} give {@code x mod 4 = 2}, and {@code x > 1, y
 * < 2} and {@code x > 2, y < 3} give {@code x > y}.
 */
final class Conjectures {
  /** The cubes of one shape at one cut. */
  private static final class Run {
    Map<LinearForm, Halfspace> latest = Map.of();
    int length;
  }

  private final Workshop shop;
  private final Inequalities inequalities;
  private final Map<Set<Object>, Run> runs = new HashMap<>();

  Conjectures(Workshop shop, Inequalities inequalities) {
    this.shop = shop;
    this.inequalities = inequalities;
  }

  /** Notes a refuted cube that holds in the model. The guess holds there too; null for none. */
  @Nullable List<Expr> after(List<Expr> cube, int cut, Valuation model) {
    Set<Object> shape = new HashSet<>(List.of(cut));
    Map<LinearForm, Halfspace> sides = new HashMap<>();
    for (Expr literal : cube) {
      Halfspace side = inequalities.meaning(literal);
      shape.add(side == null ? literal : side.form());
      if (side != null) {
        sides.put(side.form(), side);
      }
    }
    Run run = runs.computeIfAbsent(shape, unused -> new Run());
    Map<LinearForm, Halfspace> before = run.latest;
    run.latest = sides;
    // A run whose guesses fail gets ever fewer.
    return ++run.length > 1 && Integer.bitCount(run.length) == 1 ? line(cube, before, model) : null;
  }

  private @Nullable List<Expr> line(
      List<Expr> cube, Map<LinearForm, Halfspace> before, Valuation model) {
    Exprs exprs = shop.exprs;
    Map<Expr, BigInteger> steps = new LinkedHashMap<>();
    List<Expr> literals = new ArrayList<>();
    boolean discrete = false;
    for (Expr literal : cube) {
      Halfspace side = inequalities.meaning(literal);
      BigInteger step =
          side == null
              ? ZERO
              : side.excess()
                  .constant()
                  .subtract(requireNonNull(before.get(side.form())).excess().constant());
      if (side == null || step.signum() == 0) {
        literals.add(literal);
        continue;
      }
      steps.put(literal, step);
      discrete |= inequalities.isWhole(side.form()) && before.containsKey(side.form().negate());
    }
    // Only a sum that is bounded on both sides can have gaps between its values.
    Expr position = exprs.variable("position", discrete ? Sort.INT : Sort.REAL);
    List<Expr> moving = new ArrayList<>();
    steps.forEach(
        (literal, step) -> {
          Halfspace side = requireNonNull(inequalities.meaning(literal));
          moving.add(
              exprs.apply(
                  side.isStrict() ? Op.LT : Op.LE,
                  inequalities.leaves.term(side.excess(), exprs),
                  exprs.apply(Op.MUL, exprs.number(step), position)));
        });
    literals.addAll(new Projector(exprs, position::equals).around(moving, model, shop.budget));
    return steps.isEmpty() ? null : inequalities.cube(literals, model);
  }
}
