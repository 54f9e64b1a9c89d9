package org.parikhsmt.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.automaton.ParikhAutomaton;
import org.parikhsmt.automaton.ParikhAutomaton.State;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/**
 * The part of the automaton of Definition 2 that can be reached from its start.
 *
 * @param states the states, the start first
 * @param moves the transitions
 * @param accepting the position of the accepting state; -1 if it cannot be reached
 */
public record Reachable(List<State> states, List<Move> moves, int accepting) {
  private static final int MAX_STATES = 5_000;
  private static final int MAX_MOVES = 20_000;
  private static final int MAX_ROWS = 100;
  private static final int MAX_COLUMNS = 1_000;

  /** A transition between positions in the list of states. Letter 0 is b, and i is column i - 1. */
  public record Move(int from, int letter, int to) {}

  /** Refuses as soon as a limit is passed. */
  public static Reachable of(EquationSystem system, Budget budget) {
    limit(system.rows().size(), MAX_ROWS, "counters");
    limit(system.columns(), MAX_COLUMNS, "columns");
    ParikhAutomaton automaton = new ParikhAutomaton(system);
    List<State> states = new ArrayList<>(List.of(automaton.start()));
    Map<State, Integer> positions = new HashMap<>(Map.of(automaton.start(), 0));
    List<Move> moves = new ArrayList<>();
    for (int from = 0; from < states.size(); from++) {
      for (int letter = 0; letter <= system.columns(); letter++) {
        budget.spend(100L * system.rows().size());
        State next =
            automaton
                .step(states.get(from), letter == 0 ? automaton.letterB() : letter - 1)
                .orElse(null);
        if (next != null) {
          int to = positions.computeIfAbsent(next, unused -> states.size());
          if (to == states.size()) {
            states.add(next);
          }
          moves.add(new Move(from, letter, to));
        }
      }
      limit(states.size(), MAX_STATES, "reachable states");
      limit(moves.size(), MAX_MOVES, "transitions");
    }
    return new Reachable(states, moves, positions.getOrDefault(automaton.accepting(), -1));
  }

  private static void limit(int count, int limit, String things) {
    if (count > limit) {
      throw new Refusal(
          "the automaton grows with the numbers, and exponentially with the rows; this one passes"
              + " the limit of "
              + limit
              + " "
              + things);
    }
  }
}
