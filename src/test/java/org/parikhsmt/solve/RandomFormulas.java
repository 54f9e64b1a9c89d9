package org.parikhsmt.solve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/** Random formulas over three integers and two Booleans. */
public final class RandomFormulas {
  public final Exprs exprs = new Exprs();
  public final List<Expr> integers =
      List.of(
          exprs.variable("x", Sort.INT),
          exprs.variable("y", Sort.INT),
          exprs.variable("z", Sort.INT));
  public final List<Expr> booleans =
      List.of(exprs.variable("p", Sort.BOOL), exprs.variable("q", Sort.BOOL));
  private final Random random;
  private final List<Expr> locations = new ArrayList<>();

  public RandomFormulas(Random random) {
    this.random = random;
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private Expr number() {
    return exprs.number(random.nextInt(7) - 3);
  }

  /** Bounds that keep every integer within -2 .. 2, and make some of them two-valued. */
  public Expr box() {
    List<Expr> bounds = new ArrayList<>();
    for (Expr x : integers) {
      boolean bit = random.nextBoolean();
      bounds.add(exprs.apply(Op.GE, x, exprs.number(bit ? 0 : -2)));
      bounds.add(exprs.apply(Op.LE, x, exprs.number(bit ? 1 : 2)));
    }
    return exprs.apply(Op.AND, bounds);
  }

  public Expr formula(int depth) {
    return switch (random.nextInt(depth <= 0 ? 4 : 9)) {
      case 0 -> pick(booleans);
      case 1, 2 ->
          exprs.apply(
              pick(List.of(Op.LE, Op.LT, Op.GE, Op.GT, Op.EQ, Op.EQ)),
              term(depth),
              term(depth - 1));
      case 3 -> exprs.apply(pick(List.of(Op.EQ, Op.LE)), location(depth), number());
      case 4 -> exprs.not(formula(depth - 1));
      case 5 -> exprs.apply(Op.ITE, formula(depth - 1), formula(depth - 1), formula(depth - 1));
      case 6 -> exprs.apply(Op.DISTINCT, term(depth - 1), term(depth - 1), term(depth - 1));
      default ->
          exprs.apply(
              pick(List.of(Op.AND, Op.OR, Op.OR, Op.XOR, Op.IMPLIES, Op.EQ)),
              formula(depth - 1),
              formula(depth - 1));
    };
  }

  private Expr term(int depth) {
    return switch (random.nextInt(depth <= 0 ? 3 : 10)) {
      case 0 -> number();
      case 1, 2 -> pick(integers);
      case 3 -> exprs.apply(Op.MUL, number(), term(depth - 1));
      case 4 -> exprs.apply(Op.ITE, formula(depth - 1), term(depth - 1), term(depth - 1));
      case 5 ->
          exprs.apply(
              pick(List.of(Op.DIV, Op.MOD)),
              term(depth - 1),
              exprs.number(pick(List.of(-3, -1, 2, 3))));
      case 6 -> exprs.apply(pick(List.of(Op.ABS, Op.NEG)), term(depth - 1));
      case 7 -> location(depth - 1);
      default -> exprs.apply(pick(List.of(Op.ADD, Op.SUB)), term(depth - 1), term(depth - 1));
    };
  }

  /** A nest with constant leaves that switches on an earlier one, as a program counter does. */
  private Expr location(int depth) {
    if (locations.isEmpty()) {
      locations.add(
          exprs.apply(
              Op.ITE,
              booleans.get(0),
              number(),
              exprs.apply(Op.ITE, booleans.get(1), number(), number())));
    }
    Expr previous = pick(locations);
    Expr next = previous;
    for (int i = random.nextInt(4); i > 0 && depth > 0; i--) {
      Expr test = exprs.apply(Op.EQ, previous, number());
      Expr target =
          random.nextBoolean()
              ? number()
              : exprs.apply(Op.ITE, formula(0), number(), pick(locations));
      next =
          random.nextBoolean()
              ? exprs.apply(Op.ITE, test, target, next)
              : exprs.apply(Op.ITE, exprs.not(test), next, target);
    }
    locations.add(next);
    return next;
  }

  /** Whether some assignment within -2 .. 2 satisfies all the formulas. */
  public boolean satisfiable(List<Expr> formulas) {
    for (int code = 0; code < 500; code++) {
      Map<Expr, BigInteger> values = new HashMap<>();
      for (int i = 0, rest = code / 4; i < 3; i++, rest /= 5) {
        values.put(integers.get(i), BigInteger.valueOf(rest % 5 - 2));
      }
      values.put(booleans.get(0), BigInteger.valueOf(code & 1));
      values.put(booleans.get(1), BigInteger.valueOf((code >> 1) & 1));
      if (formulas.stream().allMatch(new Evaluator(new Valuation(values))::holds)) {
        return true;
      }
    }
    return false;
  }

  /** A fact of a shape that some pass looks for. */
  public Expr shaped() {
    Expr x = pick(integers);
    Expr p = pick(booleans);
    return switch (random.nextInt(6)) {
      case 4 -> exprs.apply(Op.DISTINCT, x, term(0), term(1));
      case 0 -> exprs.apply(Op.EQ, x, term(1));
      case 1 -> exprs.apply(Op.EQ, p, formula(1));
      case 2 ->
          exprs.apply(
              Op.OR,
              exprs.apply(Op.EQ, x, number()),
              exprs.apply(Op.EQ, number(), x),
              exprs.apply(Op.EQ, x, number()));
      case 3 ->
          exprs.apply(
              Op.AND,
              exprs.apply(Op.IMPLIES, p, exprs.apply(Op.EQ, x, term(1))),
              exprs.apply(Op.OR, p, exprs.apply(Op.EQ, x, term(1))));
      default -> formula(2);
    };
  }
}
