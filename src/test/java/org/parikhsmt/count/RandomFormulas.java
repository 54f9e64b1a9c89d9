package org.parikhsmt.count;

import static org.parikhsmt.count.Scripts.each;
import static org.parikhsmt.count.Scripts.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** Small random scripts over every operator, and their solutions by brute force. */
final class RandomFormulas {
  /** A bounded script has no solution with a larger absolute value. */
  static final int RADIUS = 4;

  private final SplittableRandom random;
  private final int integers;
  private final int booleans;

  RandomFormulas(long seed) {
    random = new SplittableRandom(seed);
    integers = random.nextInt(1, 4);
    booleans = random.nextInt(3);
  }

  /** With finitely many solutions; not every bound is stated as one. */
  String bounded(int depth) {
    List<String> formulas = formulas(depth);
    int x = 0;
    if (integers > 1 && random.nextInt(3) == 0) {
      formulas.add("(and (<= (- 4) (+ x0 x1) 4) (<= (- 4) (- x0 x1) 4))");
      x = 2;
    }
    for (; x < integers; x++) {
      formulas.add(
          random.nextInt(6) == 0
              ? "(<= (abs x" + x + ") 4)"
              : "(<= " + number(random.nextInt(-4, 1)) + " x" + x + " " + random.nextInt(5) + ")");
    }
    return script(formulas);
  }

  String unbounded(int depth) {
    return script(formulas(depth));
  }

  private List<String> formulas(int depth) {
    List<String> formulas = new ArrayList<>();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      formulas.add(formula(depth));
    }
    return formulas;
  }

  private String script(List<String> formulas) {
    return Scripts.script(
        Scripts.names("x", integers) + " " + Scripts.names("p", booleans),
        formulas.toArray(new String[0]));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String formula(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0, 1 ->
          "(" + pick("<=", "<", ">=", ">", "=") + " " + sum(depth) + " " + term(depth) + ")";
      case 2 -> booleans == 0 ? formula(depth) : "p" + random.nextInt(booleans);
      case 3 -> "(not " + formula(depth - 1) + ")";
      case 4 -> "(ite " + each(3, i -> formula(depth - 1)) + ")";
      case 5 -> "(distinct " + each(random.nextInt(2, 4), i -> term(depth - 1)) + ")";
      default ->
          "("
              + pick("and", "or", "or", "=>", "xor", "=", "distinct")
              + " "
              + each(random.nextInt(2, 4), i -> formula(depth - 1))
              + ")";
    };
  }

  private String sum(int depth) {
    return "(+ 0 "
        + each(random.nextInt(1, 4), i -> "(* " + factor() + " " + term(depth) + ")")
        + ")";
  }

  private String factor() {
    return number(random.nextInt(1, 5) * (random.nextBoolean() ? 1L : -1L));
  }

  private String term(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> number(random.nextInt(-6, 7));
      case 5 -> "(" + pick("div", "mod") + " " + sum(depth - 1) + " " + factor() + ")";
      case 6 -> "(" + pick("abs", "-") + " " + term(depth - 1) + ")";
      case 7 -> "(ite " + formula(depth - 1) + " " + each(2, i -> term(depth - 1)) + ")";
      default -> "x" + random.nextInt(integers);
    };
  }

  /** The solutions within {@link #RADIUS}. */
  static Set<List<BigInteger>> bruteForce(Problem problem) {
    List<List<BigInteger>> points = List.of(List.of());
    for (Expr constant : problem.constants()) {
      boolean integer = constant.isInt();
      List<List<BigInteger>> longer = new ArrayList<>();
      for (List<BigInteger> point : points) {
        for (int value = integer ? -RADIUS : 0; value <= (integer ? RADIUS : 1); value++) {
          List<BigInteger> next = new ArrayList<>(point);
          next.add(BigInteger.valueOf(value));
          longer.add(next);
        }
      }
      points = longer;
    }
    Set<List<BigInteger>> solutions = new HashSet<>(points);
    solutions.removeIf(point -> !holds(problem, point));
    return solutions;
  }

  static boolean holds(Problem problem, List<BigInteger> point) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (int i = 0; i < point.size(); i++) {
      values.put(problem.constants().get(i), point.get(i));
    }
    return problem.formulas().stream().allMatch(new Evaluator(new Valuation(values))::holds);
  }
}
