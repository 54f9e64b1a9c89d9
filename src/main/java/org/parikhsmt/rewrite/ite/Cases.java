package org.parikhsmt.rewrite.ite;

import static org.parikhsmt.tuning.Parameter.PATHS_INTO_ITE;
import static org.parikhsmt.tuning.Parameter.TABLE_STEPS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;

/**
 * Turns a nest of choices with constant leaves into one signal for each value.
 *
 * <p>Made for encodings of programs, which step a location through such nests. Those test the
 * previous location against one constant after another. At most one of those tests holds, so a
 * branch does not need to deny the earlier ones, and the table grows with the number of
 * transitions, not its square.
 */
final class Cases {

  /**
   * The way to a branch: a signal, and what is known besides about one slot.
   *
   * @param selector the slot that the tests so far were about, or -1
   * @param value its value; if null, it is only known not to be among the excluded ones
   */
  private record Path(
      int signal, int selector, @Nullable BigInteger value, @Nullable Excluded excluded) {
    Path and(Circuit circuit, int condition) {
      return new Path(circuit.and(signal, condition), selector, value, excluded);
    }
  }

  private record Excluded(BigInteger value, @Nullable Excluded rest) {}

  private final Slots slots;
  private final Circuit circuit;
  private final UndoLog log;
  private final Map<Integer, NavigableMap<BigInteger, Integer>> tables = new HashMap<>();
  private final Map<Integer, Boolean> tooLarge = new HashMap<>();
  private final List<Collection<Integer>> recent = new ArrayList<>();

  Cases(Slots slots, Circuit circuit, UndoLog log) {
    this.slots = slots;
    this.circuit = circuit;
    this.log = log;
  }

  /** The table of a slot, if it has been made. */
  @Nullable NavigableMap<BigInteger, Integer> existing(int slot) {
    return tables.get(slot);
  }

  /** The table of a finite choice; null if it is too large. */
  @Nullable NavigableMap<BigInteger, Integer> of(int slot, Allowance allowance) {
    NavigableMap<BigInteger, Integer> table = tables.get(slot);
    if (table == null && !tooLarge.containsKey(slot)) {
      table = new Tabulation(allowance).run(slot);
      if (table == null) {
        log.put(tooLarge, slot, true);
      } else {
        log.put(tables, slot, table);
        recent.add(table.values());
      }
    }
    return table;
  }

  /** The cases of each table that is new since the last call. They exclude each other. */
  List<Collection<Integer>> takeRecent() {
    List<Collection<Integer>> taken = List.copyOf(recent);
    recent.clear();
    return taken;
  }

  /** One pass down a nest, outer choices first. */
  private final class Tabulation {
    private final Allowance allowance;
    private final TreeMap<Integer, List<Path>> open = new TreeMap<>();
    private final Map<BigInteger, IntList> ways = new TreeMap<>();
    private int steps;

    Tabulation(Allowance allowance) {
      this.allowance = allowance;
    }

    @Nullable NavigableMap<BigInteger, Integer> run(int root) {
      open.put(root, List.of(new Path(Circuit.TRUE, -1, null, null)));
      for (int paid = 0; !open.isEmpty(); ) {
        Map.Entry<Integer, List<Path>> entry = open.pollLastEntry();
        List<Path> paths = entry.getValue();
        if (paths.size() > allowance.budget.tuned(PATHS_INTO_ITE)) {
          paths =
              List.of(
                  new Path(
                      circuit.or(paths.stream().mapToInt(this::signal).toArray()), -1, null, null));
        }
        for (Path path : paths) {
          expand((Slot.Choice) slots.get(entry.getKey()), path);
        }
        if (!allowance.take(steps - paid) || allowance.exceeds(steps, TABLE_STEPS, slots)) {
          return null;
        }
        paid = steps;
      }
      NavigableMap<BigInteger, Integer> table = new TreeMap<>();
      ways.forEach((value, signals) -> table.put(value, circuit.or(signals.toArray())));
      return table;
    }

    private void expand(Slot.Choice choice, Path path) {
      steps++;
      Slot.Test test = choice.test();
      if (test == null
          || !tables.containsKey(test.slot())
          || (path.selector() >= 0 && path.selector() != test.slot())) {
        follow(choice.then(), path.and(circuit, choice.condition()));
        follow(choice.otherwise(), path.and(circuit, choice.condition() ^ 1));
        return;
      }
      Affine ifEqual = test.equal() ? choice.then() : choice.otherwise();
      Affine ifNot = test.equal() ? choice.otherwise() : choice.then();
      if (path.value() != null) {
        follow(path.value().equals(test.value()) ? ifEqual : ifNot, path);
        return;
      }
      if (!excludes(path, test.value())) {
        follow(ifEqual, new Path(path.signal(), test.slot(), test.value(), null));
      }
      follow(
          ifNot,
          new Path(path.signal(), test.slot(), null, new Excluded(test.value(), path.excluded())));
    }

    private void follow(Affine branch, Path path) {
      int slot = Slots.plain(branch);
      NavigableMap<BigInteger, Integer> table = tables.get(slot);
      if (path.signal() == Circuit.FALSE) {
        return;
      }
      if (slot < 0) {
        reach(branch.constant(), signal(path));
      } else if (table == null) {
        open.computeIfAbsent(slot, s -> new ArrayList<>()).add(path);
      } else if (slot == path.selector() && path.value() != null) {
        reach(path.value(), signal(path));
      } else {
        int signal = slot == path.selector() ? path.signal() : signal(path);
        table.forEach(
            (value, holds) -> {
              if (slot != path.selector() || !excludes(path, value)) {
                reach(value, circuit.and(signal, holds));
              }
            });
      }
    }

    private void reach(BigInteger value, int signal) {
      steps++;
      if (signal != Circuit.FALSE) {
        ways.computeIfAbsent(value, v -> new IntList()).add(signal);
      }
    }

    private boolean excludes(Path path, BigInteger value) {
      Excluded excluded = path.excluded();
      for (int seen = 1; excluded != null && !excluded.value().equals(value); seen++) {
        excluded = excluded.rest();
        steps += seen % 256 == 0 ? 1 : 0;
      }
      return excluded != null;
    }

    private int signal(Path path) {
      IntList parts = IntList.of(path.signal());
      Map<BigInteger, Integer> table =
          tables.getOrDefault(path.selector(), Collections.emptyNavigableMap());
      if (path.value() != null) {
        parts.add(table.getOrDefault(path.value(), Circuit.FALSE));
      }
      for (Excluded excluded = path.excluded(); excluded != null; excluded = excluded.rest()) {
        parts.add(table.getOrDefault(excluded.value(), Circuit.FALSE) ^ 1);
      }
      steps += parts.size() / 4;
      return circuit.and(parts.toArray());
    }
  }
}
