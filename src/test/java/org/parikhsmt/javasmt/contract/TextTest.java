package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.SolverContext;

class TextTest extends Contract {
  @Test
  void aDumpDeclaresEachSymbolOnceAndEndsWithTheAssertion() {
    String dump = manager.dumpFormula(everything()).toString();
    for (String name : List.of("x", "y", "p", "q")) {
      assertEquals(1, occurrences("(declare-fun " + name + " ", dump), dump);
    }
    assertEquals(1, occurrences("(assert", dump));
    List<String> lines = manager.dumpFormula(bools.or(p, is(x, 1))).toString().lines().toList();
    assertTrue(lines.get(lines.size() - 1).startsWith("(assert "), lines::toString);
  }

  @Test
  void aDumpWritesSharedSubtermsOnce() {
    BooleanFormula formula = p;
    for (int i = 0; i < 40; i++) {
      formula = bools.or(bools.and(formula, is(x, i)), bools.and(formula, is(y, i)));
    }
    assertTrue(manager.dumpFormula(formula).toString().length() < 20_000);
  }

  @Test
  void aDumpParsesBack() throws Exception {
    for (BooleanFormula formula : List.of(everything(), p, bools.makeFalse())) {
      assertEquivalent(formula, manager.parse(manager.dumpFormula(formula).toString()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a\nb", "(", ";", "\"", "main::x@2", "?t0"})
  void oddNamesSurviveADump(String name) throws Exception {
    IntegerFormula sum = ints.add(ints.makeVariable(name), y);
    BooleanFormula formula = bools.or(is(sum, 1), is(sum, 3));
    assertEquivalent(formula, manager.parse(manager.dumpFormula(formula).toString()));
  }

  @Test
  void dumpingWorksFromAnotherThread() {
    BooleanFormula formula = everything();
    assertEquals(
        manager.dumpFormula(formula).toString(),
        CompletableFuture.supplyAsync(() -> manager.dumpFormula(formula).toString()).join());
  }

  @Test
  void parsingSharesVariablesWithTheContext() throws Exception {
    BooleanFormula parsed =
        manager.parse("(declare-fun x () Int)(declare-fun n () Int)(assert (< x n))");
    assertEquivalent(ints.lessThan(x, ints.makeVariable("n")), parsed);
    assertEquivalent(ints.lessThan(x, y), manager.parse("(assert (< x y))"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(assert (< nowhere 1))", "(assert (< 0 1)", "(assert (and 1 true))"})
  void badTextIsAnIllegalArgument(String text) {
    assertThrows(IllegalArgumentException.class, () -> manager.parse(text));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void formulasTravelToAnyBackendAndBack(Backend other) throws Exception {
    try (SolverContext abroad = other.open()) {
      FormulaManager there = abroad.getFormulaManager();
      BooleanFormula sent = there.translateFrom(everything(), manager);
      assertEquals(Set.of("x", "y", "p", "q"), there.extractVariables(sent).keySet());
      assertEquivalent(everything(), manager.translateFrom(sent, there));
    }
  }

  private static int occurrences(String part, String text) {
    return text.split(Pattern.quote(part), -1).length - 1;
  }
}
