package org.parikhsmt.automaton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.parikhsmt.automaton.Systems.big;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.parikhsmt.automaton.ParikhAutomaton.State;
import org.parikhsmt.linear.EquationSystem;

class ParikhAutomatonTest {
  @Test
  void theBoxMakesRoomForB() {
    ParikhAutomaton automaton = new ParikhAutomaton(EquationSystem.of(1, new long[][] {{1}}, 5));
    assertEquals(List.of(big(7)), automaton.box());
    assertEquals(big(30), automaton.states());
    State state = automaton.step(automaton.start(), automaton.letterB()).orElseThrow();
    assertEquals(Optional.empty(), automaton.step(state, automaton.letterB()));
    for (int copy = 0; copy < 5; copy++) {
      state = automaton.step(state, 0).orElseThrow();
    }
    assertEquals(automaton.accepting(), state);
    assertEquals(Optional.empty(), automaton.step(new State(true, List.of(big(7))), 0));
  }

  @Test
  void thePapersSolutionOfExampleOneIsAWord() {
    ParikhAutomaton automaton =
        new ParikhAutomaton(EquationSystem.of(3, new long[][] {{-2, 3, 1}, {1, -2, 1}}, 0, 0));
    State state = automaton.start();
    for (int letter : new int[] {0, 1, 2, 0, 1, 0, 0, 1, 0, automaton.letterB()}) {
      state = automaton.step(state, letter).orElseThrow();
    }
    assertEquals(automaton.accepting(), state);
  }
}
