package org.parikhsmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Valuation;

/** Holds inlining, deferred calls and collected sums equal to calling the functions in Java. */
class DefinitionsTest {
  private static final BigInteger X = BigInteger.valueOf(5);

  private record Body(String text, BinaryOperator<BigInteger> value) {}

  @Test
  void callsHaveTheValuesOfTheirBodies() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<Body> functions = new ArrayList<>();
      StringBuilder script = new StringBuilder("(declare-const x Int)");
      for (int i = 0; i < 5; i++) {
        Body body = body(random, 2 + random.nextInt(4), functions);
        script.append("(define-fun f" + i + " ((a Int) (b Int)) Int " + body.text() + ")\n");
        functions.add(body);
      }
      Problem problem = ScriptReader.parse(script + "(assert (< x (f4 (- x) 3)))");
      Evaluator model = new Evaluator(new Valuation(Map.of(problem.constants().get(0), X)));
      assertEquals(
          functions.get(4).value().apply(X.negate(), BigInteger.valueOf(3)),
          model.value(problem.formulas().get(0).arg(1)),
          script.toString());
    }
  }

  private static Body body(Random random, int depth, List<Body> functions) {
    if (depth == 0) {
      int number = random.nextInt(9) - 4;
      return switch (random.nextInt(4)) {
        case 0 -> new Body("a", (a, b) -> a);
        case 1 -> new Body("b", (a, b) -> b);
        case 2 -> new Body("x", (a, b) -> X);
        default -> new Body(String.valueOf(number), (a, b) -> BigInteger.valueOf(number));
      };
    }
    Body left = body(random, depth - 1, functions);
    Body right = body(random, depth - 1, functions);
    int choice = random.nextInt(5 + Math.min(functions.size(), 2));
    int callee = functions.size() + 4 - choice;
    Body form =
        switch (choice) {
          case 0, 1 -> new Body("(+ L R)", BigInteger::add);
          case 2 -> new Body("(- L (- R) 1)", (l, r) -> l.add(r).subtract(BigInteger.ONE));
          case 3 -> new Body("(- (* L 2) R)", (l, r) -> l.shiftLeft(1).subtract(r));
          case 4 -> new Body("(let ((a L) (b R)) (ite (< a b) a b))", BigInteger::min);
          default -> new Body("(f" + callee + " L R)", functions.get(callee).value());
        };
    return new Body(
        form.text().replace("L", left.text()).replace("R", right.text()),
        (a, b) -> form.value().apply(left.value().apply(a, b), right.value().apply(a, b)));
  }
}
