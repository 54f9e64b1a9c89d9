package org.parikhsmt.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NamedSystemTest {
  @Test
  void everyColumnSaysWhatItMeasures() {
    Specimen subject =
        Scripts.subject(
            """
            (declare-const x Int) (declare-const y Int) (declare-const z Int)
            (assert (<= 2 x 5)) (assert (< y 4)) (assert (<= (+ x (* 2 y) z) 7))
            """);
    assertEquals(
        List.of(
            "row 1: x' - 2 y' + z⁺ - z⁻ + s1 = -1",
            "row 2: x' + s2 = 3",
            "column 1: x', which is x - 2",
            "column 2: y', which is 3 - y",
            "column 3: z⁺, which is the positive part of z",
            "column 4: z⁻, which is the negative part of z",
            "column 5: s1, which is the slack of x + 2 y + z <= 7",
            "column 6: s2, which is the slack of x' <= 3"),
        new NamedSystem(subject.conjunction()).legend());
  }

  @Test
  void anEquationOnOneVariableStaysARow() {
    Specimen subject = Scripts.subject("(declare-const x Int) (assert (= x 5)) (assert (>= x 0))");
    assertEquals(
        List.of("row 1: x = 5", "column 1: x"), new NamedSystem(subject.conjunction()).legend());
  }

  @Test
  void newNamesAvoidTheUsersOwn() {
    Specimen subject =
        Scripts.subject(
            """
            (declare-const b Int) (declare-const s1 Int)
            (assert (and (>= b 0) (>= s1 0) (<= (+ b s1) 7)))
            """);
    NamedSystem system = new NamedSystem(subject.conjunction());
    assertEquals(
        List.of("b_", "b", "s1", "s1_"), IntStream.range(0, 4).mapToObj(system::label).toList());
  }
}
