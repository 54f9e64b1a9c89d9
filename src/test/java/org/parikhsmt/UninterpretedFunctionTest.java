package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class UninterpretedFunctionTest {
  private final Terms terms = new Terms();
  private final IntTerm x = terms.intVariable("x");
  private final UninterpretedFunction<IntTerm> f =
      terms.function("f", IntTerm.class, List.of(IntTerm.class));

  @Test
  void anApplicationShowsItsParts() {
    IntTerm call = f.apply(x);
    assertEquals(
        List.of(Operator.VARIABLE, "f", List.of(x), Optional.of(f)),
        List.of(call.operator(), call.name(), call.arguments(), call.function()));
    assertEquals(List.of(x), call.variables());
    assertEquals(Optional.empty(), x.function());
  }

  @Test
  void textAndCopiesKeepTheFunction() {
    BoolTerm formula = f.apply(f.apply(x)).gt(x);
    assertEquals(
        "(declare-fun f (Int) Int)\n(declare-fun x () Int)\n(assert (> (f (f x)) x))",
        formula.toSmtLib());
    assertEquals(formula, terms.parse(formula.toSmtLib()));
    assertEquals(formula, terms.parse("(assert (> (f (f x)) x))"));
    assertEquals(formula, terms.copyOf(new Terms().parse(formula.toSmtLib())));
  }

  @Test
  void misuseIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> f.apply(x, x));
    assertThrows(IllegalArgumentException.class, () -> f.apply(x.gt(0)));
    assertThrows(IllegalArgumentException.class, () -> terms.intVariable("f"));
    assertThrows(
        IllegalArgumentException.class,
        () -> terms.function("f", BoolTerm.class, List.of(IntTerm.class)));
    assertThrows(
        IllegalArgumentException.class,
        () -> terms.function("+", IntTerm.class, List.of(IntTerm.class)));
    assertThrows(IllegalArgumentException.class, () -> terms.parse("(declare-fun f (Bool) Int)"));

    String refusal =
        assertThrows(
                RuntimeException.class, () -> Solutions.of(f.apply(x).eq(x), List.of(x)).count())
            .getMessage();
    assertTrue(refusal.contains("the uninterpreted function f"), refusal);
  }
}
