package org.parikhsmt.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class ExprsTest {
  private final Exprs exprs = new Exprs();
  private final Expr x = exprs.variable("x", Sort.INT);

  @Test
  void sharesEqualTermsUntilTheyAreForgotten() {
    Expr kept = exprs.apply(Op.NEG, x);
    int mark = exprs.mark();
    Expr dropped = exprs.apply(Op.ABS, x);
    assertSame(dropped, exprs.apply(Op.ABS, x));
    exprs.forgetSince(mark);
    assertSame(kept, exprs.apply(Op.NEG, x));
    assertNotEquals(dropped, exprs.apply(Op.ABS, x));
  }

  @Test
  void foldsDivisionTheEuclideanWay() {
    assertEquals("4", exprs.apply(Op.DIV, exprs.number(-23), exprs.number(-7)).toString());
    assertEquals("5", exprs.apply(Op.MOD, exprs.number(-23), exprs.number(-7)).toString());
    assertEquals("(div 1 0)", exprs.apply(Op.DIV, exprs.number(1), exprs.number(0)).toString());
  }

  @Test
  void namesTheArgumentOfTheWrongSort() {
    assertEquals(
        "argument 2 of '+' must be Int, not Bool",
        assertThrows(SortException.class, () -> exprs.apply(Op.ADD, x, exprs.bool(true)))
            .getMessage());
  }

  @Test
  void printsSharedSubtermsOnce() {
    Expr twice = exprs.apply(Op.ADD, x, exprs.variable("?t0", Sort.INT));
    assertEquals(
        "(let ((?t1 (+ x ?t0))) (+ ?t1 ?t1))", exprs.apply(Op.ADD, twice, twice).toString());
  }
}
