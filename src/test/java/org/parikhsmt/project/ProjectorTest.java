package org.parikhsmt.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.repeat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.Tuning;

class ProjectorTest {
  private static final String DECLARATIONS =
      "(declare-const a Int)(declare-const b Int)(declare-const x Int)(declare-const y Int)";

  private static String sum(Random random) {
    String sum =
        "(+ "
            + repeat(4, i -> "(* " + (random.nextInt(11) - 5) + " " + "abxy".charAt(i) + ")")
            + ")";
    return switch (random.nextInt(6)) {
      case 0 -> "(mod " + sum + " 4)";
      case 1 -> "(div " + sum + " -3)";
      default -> sum;
    };
  }

  private static String atom(Random random) {
    return "(%s %s %d)"
        .formatted(
            List.of("<=", "<=", ">", "=", "distinct").get(random.nextInt(5)),
            sum(random),
            random.nextInt(7) - 3);
  }

  private static Valuation at(List<Expr> variables, int index) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (int i = 0, rest = index; i < 4; i++, rest /= 7) {
      values.put(variables.get(i), BigInteger.valueOf(rest % 7 - 3));
    }
    return new Valuation(values);
  }

  /** Every point of the projection of each model extends to a solution, by a trial of all. */
  @Property(tries = 150, seed = "1")
  void isInsideTheProjection(@ForAll Random random) {
    Problem problem =
        ScriptReader.parse(
            DECLARATIONS
                + "(assert (<= -3 x 3))(assert (<= -3 y 3))"
                + repeat(2, i -> "(assert " + atom(random) + ")")
                + "(assert (or "
                + atom(random)
                + atom(random)
                + "))");
    List<Expr> variables = problem.constants();
    Expr formula = problem.exprs().apply(Op.AND, problem.formulas());
    int[] models =
        IntStream.range(0, 7 * 7 * 7 * 7)
            .filter(i -> new Evaluator(at(variables, i)).holds(formula))
            .toArray();
    Set<Integer> shadow = Arrays.stream(models).mapToObj(i -> i % 49).collect(Collectors.toSet());
    Projector projector = new Projector(problem.exprs(), variables.subList(2, 4)::contains);
    Budget budget = Budget.unlimited().with(Tuning.random(random.nextLong()));
    for (int trial = 0; trial < Math.min(5, models.length); trial++) {
      List<Expr> cube =
          projector.around(
              List.of(formula), at(variables, models[random.nextInt(models.length)]), budget);
      assertTrue(variables.subList(0, 2).containsAll(Walk.variables(cube)));
      for (int point = 0; point < 49; point++) {
        boolean inside = cube.stream().allMatch(new Evaluator(at(variables, point))::holds);
        assertTrue(!inside || shadow.contains(point), cube::toString);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "(and (<= 35 x 99) (= a (div x 16))), 3, 48, 0, '[(<= a 6), (>= a 2)]'",
    "(= a (+ (* 6 x) (* 10 y))), 16, 1, 1, '[(= (mod a 2) 0)]'",
    "(and (< a (* 1000 x)) (< x 7)), 0, 1, 0, '[(<= a 5999)]'",
  })
  void needsNoCaseForEachRemainder(String formula, int a, int x, int y, String expected) {
    Problem problem = ScriptReader.parse(DECLARATIONS + "(assert " + formula + ")");
    List<Expr> v = problem.constants();
    Valuation model =
        new Valuation(
            Map.of(
                v.get(0), BigInteger.valueOf(a),
                v.get(2), BigInteger.valueOf(x),
                v.get(3), BigInteger.valueOf(y)));
    List<Expr> cube =
        new Projector(problem.exprs(), v.subList(2, 4)::contains)
            .around(problem.formulas(), model, Budget.unlimited());
    assertEquals(expected, cube.stream().map(Expr::toString).sorted().toList().toString());
  }
}
