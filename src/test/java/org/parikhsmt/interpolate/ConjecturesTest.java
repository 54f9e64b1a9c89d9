package org.parikhsmt.interpolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

class ConjecturesTest {
  private final Exprs exprs = new Exprs();
  private final Workshop shop =
      new Workshop(exprs, Settings.DEFAULT, Budget.unlimited(), new Counters());
  private final Inequalities inequalities = new Inequalities(shop);
  private final Conjectures conjectures = new Conjectures(shop, inequalities);
  private final Expr x = exprs.variable("x", Sort.INT);
  private final Expr y = exprs.variable("y", Sort.INT);

  @Test
  void twoPointsSuggestTheirResidueClass() {
    assertNull(after(at(2, 0), compare(Op.EQ, x, 2), compare(Op.LE, y, 0)));
    List<Expr> guess = after(at(6, 0), compare(Op.EQ, x, 6), compare(Op.LE, y, 0));
    for (int i = -9; i < 20; i++) {
      assertEquals(Math.floorMod(i, 4) == 2, holds(guess, at(i, 0)));
      assertEquals(false, holds(guess, at(i, 1)));
    }
  }

  @Test
  void twoCornersSuggestTheHalfPlaneAlongThem() {
    assertNull(after(at(2, 1), compare(Op.GT, x, 1), compare(Op.LT, y, 2)));
    List<Expr> guess = after(at(3, 2), compare(Op.GT, x, 2), compare(Op.LT, y, 3));
    for (int i = -5; i < 9; i++) {
      for (int j = -5; j < 9; j++) {
        assertEquals(i > j, holds(guess, at(i, j)));
      }
    }
  }

  @Test
  void cubesOfDifferentShapesSuggestNothing() {
    assertNull(after(at(2, 0), compare(Op.EQ, x, 2)));
    assertNull(after(at(0, 6), compare(Op.EQ, y, 6)));
  }

  private List<Expr> after(Valuation model, Expr... literals) {
    return conjectures.after(inequalities.cube(List.of(literals), model), 0, model);
  }

  private Expr compare(Op relation, Expr variable, int number) {
    return exprs.apply(relation, variable, exprs.number(number));
  }

  private Valuation at(int first, int second) {
    return new Valuation(Map.of(x, BigInteger.valueOf(first), y, BigInteger.valueOf(second)));
  }

  private static boolean holds(List<Expr> cube, Valuation model) {
    return cube.stream().allMatch(new Evaluator(model)::holds);
  }
}
