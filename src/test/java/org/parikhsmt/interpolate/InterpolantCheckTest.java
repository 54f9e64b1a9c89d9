package org.parikhsmt.interpolate;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

class InterpolantCheckTest {
  private final Exprs exprs = new Exprs();
  private final Workshop shop =
      new Workshop(exprs, Settings.DEFAULT, Budget.unlimited(), new Counters());
  private final Expr shared = exprs.variable("shared", org.parikhsmt.term.Sort.BOOL);
  private final Expr local = exprs.variable("local", org.parikhsmt.term.Sort.BOOL);
  private final Expr both = exprs.apply(Op.AND, shared, local);
  private final PartTree tree = PartTree.sequence(List.of(both, exprs.not(shared)), List.of());

  @Test
  void rejectsWhatIsTooStrongTooWeakOrNotShared() {
    assertDoesNotThrow(() -> InterpolantCheck.verify(shop, tree, List.of(shared), true));
    for (Expr wrong : List.of(exprs.bool(false), exprs.bool(true), both)) {
      assertThrows(
          Undecided.class, () -> InterpolantCheck.verify(shop, tree, List.of(wrong), false));
    }
  }
}
