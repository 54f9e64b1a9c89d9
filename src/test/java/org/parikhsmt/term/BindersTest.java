package org.parikhsmt.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

class BindersTest {
  private final Exprs exprs = new Exprs();
  private final Expr x = exprs.variable("x", Sort.INT);
  private final Expr y = exprs.variable("y", Sort.INT);
  private final Expr less = exprs.apply(Op.LT, x, y);

  private Expr exists(Expr variable, Expr... conjuncts) {
    return exprs.quantify(Quantifier.EXISTS, List.of(variable), exprs.apply(Op.AND, conjuncts));
  }

  @Test
  void aVariableCanBeFreeHereAndBoundThere() {
    Expr formula = exprs.apply(Op.OR, less, exists(x, less, exists(x, exprs.not(less))));
    assertEquals(List.of(x, y), Walk.variables(List.of(formula)));
    assertEquals(List.of(y), Walk.variables(List.of(formula.arg(1))));
    Expr apart = Binders.apart(formula, exprs, (made, source) -> {});
    Expr outer = apart.arg(1);
    Expr inner = outer.body().arg(1);
    assertSame(less, apart.arg(0));
    assertSame(outer.arg(0), outer.body().arg(0).arg(0));
    assertSame(inner.arg(0), inner.body().arg(0).arg(0));
    assertEquals(3, Set.of(x, outer.arg(0), inner.arg(0)).size());
  }

  @Test
  void aNameIsNeverUsedWhereItsVariablesMeanOthers() {
    assertEquals(
        "(let ((?t0 (< x y))) (or ?t0 (exists ((x!1 Int)) (< x!1 y))))",
        exprs.apply(Op.OR, less, exists(x, less)).toString());
    Expr closed = exists(x, exprs.apply(Op.GT, x, exprs.number(0)));
    assertEquals(
        "(let ((?t0 (exists ((x Int)) (> x 0)))) (or ?t0 (exists ((y Int)) (and ?t0 (= y 1)))))",
        exprs
            .apply(Op.OR, closed, exists(y, closed, exprs.apply(Op.EQ, y, exprs.number(1))))
            .toString());
  }

  @Test
  void aDefinitionCapturesNoVariableOfItsArguments() {
    Problem problem =
        ScriptReader.parse(
            """
            (define-fun above ((n Int)) Bool (exists ((k Int)) (> k n)))
            (define-fun twice ((n Int)) Bool (exists ((k Int)) (above (+ k n))))
            (assert (exists ((k Int)) (twice k)))
            """);
    assertEquals(
        "(exists ((k Int)) (exists ((k!0 Int)) (exists ((k!1 Int)) (> k!1 (+ k k!0)))))",
        problem.assertions().get(0).written().toString());
  }
}
