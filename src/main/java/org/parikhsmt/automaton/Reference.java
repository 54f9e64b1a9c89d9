package org.parikhsmt.automaton;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.parikhsmt.automaton.ParikhAutomaton.State;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.EquationSystem;

/**
 * Breadth-first search of the {@link ParikhAutomaton}: short, slow, and the oracle for the others.
 *
 * <p>Its price is that of the whole box. A run may need far less, so it is never refused in
 * advance, and stops when the states it has found fill the budget's memory.
 */
public final class Reference implements Search {
  private record Arrival(State from, int letter) {}

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public Optional<Plan> plan(EquationSystem system, Budget pricing) {
    ParikhAutomaton automaton = new ParikhAutomaton(system);
    double states = automaton.states().doubleValue();
    return Optional.of(
        new Priced(
            name(),
            true,
            states * (automaton.letterB() + 1) * stepWork(automaton),
            states * stateBytes(automaton),
            (threads, budget, statistics) ->
                search(automaton, system.columns(), budget, statistics)));
  }

  private static Emptiness search(
      ParikhAutomaton automaton, int columns, Budget budget, Counters statistics) {
    long stateBytes = stateBytes(automaton);
    Map<State, Arrival> arrivals = new HashMap<>();
    Queue<State> queue = new ArrayDeque<>(List.of(automaton.start()));
    arrivals.put(automaton.start(), new Arrival(automaton.start(), -1));
    try {
      while (!queue.isEmpty()) {
        State state = queue.remove();
        for (int letter = 0; letter <= automaton.letterB(); letter++) {
          budget.spend(stepWork(automaton));
          State next = automaton.step(state, letter).orElse(null);
          if (next != null && arrivals.putIfAbsent(next, new Arrival(state, letter)) == null) {
            if (next.equals(automaton.accepting())) {
              return word(arrivals, next, columns);
            }
            budget.require(arrivals.size() * stateBytes);
            queue.add(next);
          }
        }
      }
      return new Emptiness.Empty();
    } finally {
      statistics.add("states", arrivals.size());
    }
  }

  private static Emptiness word(Map<State, Arrival> arrivals, State end, int columns) {
    long[] counts = new long[columns];
    for (Arrival arrival = requireNonNull(arrivals.get(end));
        arrival.letter() >= 0;
        arrival = requireNonNull(arrivals.get(arrival.from()))) {
      if (arrival.letter() < columns) {
        counts[arrival.letter()]++;
      }
    }
    List<BigInteger> solution = new ArrayList<>();
    for (long count : counts) {
      solution.add(BigInteger.valueOf(count));
    }
    return new Emptiness.Accepted(solution);
  }

  private static long stepWork(ParikhAutomaton automaton) {
    return 100 + 40L * automaton.box().size();
  }

  private static long stateBytes(ParikhAutomaton automaton) {
    long bytes = 160;
    for (BigInteger radius : automaton.box()) {
      bytes += 72 + radius.bitLength() / 8;
    }
    return bytes;
  }
}
