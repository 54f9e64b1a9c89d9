package org.parikhsmt.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.automaton.digits.VectorAutomaton;
import org.parikhsmt.term.Expr;

/**
 * The digit automaton of a script's solutions, as it is drawn: in breadth-first order, and without
 * the states that accept nothing.
 */
public final class DigitDiagram {
  /** How to read it. */
  public static final List<String> LEGEND =
      List.of(
          "The minimal automaton of the solutions. It reads the constants in base -2, lowest digit first.",
          "Each state names the constant whose next digit it reads. A Boolean is 1 if it is true.",
          "A dashed edge is the digit 0, and a solid one the digit 1. A missing edge rejects.");

  /**
   * A state.
   *
   * @param constant the position of the constant that it reads; -1 if the automaton reads none
   * @param depth the number of digits on the shortest way to it
   */
  public record State(int constant, boolean accepts, int depth) {}

  /** An edge between the states with these numbers. */
  public record Move(int from, int digit, int to) {}

  private final List<Expr> constants;
  private final List<State> states = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  /** Refuses an automaton with more than so many states. */
  DigitDiagram(VectorAutomaton set, List<Expr> constants, int most) {
    this.constants = constants;
    if (set.size() > most) {
      throw new Refusal("the automaton has " + set.size() + " states; the limit is " + most);
    }
    if (set.layers() == 0) {
      states.add(new State(-1, !set.isEmpty(), 0));
      return;
    }
    int[] tracks = set.tracks();
    int[] dead = set.sink(false);
    List<List<Integer>> places = new ArrayList<>(List.of(List.of(0, 0)));
    Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(places.get(0), 0));
    states.add(new State(tracks[0], set.accepts(0), 0));
    for (int from = 0; from < places.size(); from++) {
      int layer = places.get(from).get(0);
      int after = (layer + 1) % tracks.length;
      for (int digit = 0; digit < 2; digit++) {
        int next = set.next(layer, places.get(from).get(1), digit);
        if (next != dead[after]) {
          int to = numbers.computeIfAbsent(List.of(after, next), place -> places.size());
          if (to == places.size()) {
            places.add(List.of(after, next));
            states.add(
                new State(
                    tracks[after], after == 0 && set.accepts(next), states.get(from).depth() + 1));
          }
          moves.add(new Move(from, digit, to));
        }
      }
    }
  }

  /** The first is the initial one. */
  public List<State> states() {
    return states;
  }

  public List<Move> moves() {
    return moves;
  }

  public String label(State state) {
    return state.constant() < 0
        ? (state.accepts() ? "all" : "none")
        : constants.get(state.constant()).name();
  }
}
