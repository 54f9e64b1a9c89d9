package org.parikhsmt.explain.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.parikhsmt.explain.graph.Unary.Entry;

/**
 * The increase/reduce schedule of Lemma 1.
 *
 * <p>With L the largest value, a round adds L to each counter {@code c_i} that is below its value
 * {@code s_i}, which creates a vertex, and then takes {@code s_i} from every counter. There are
 * always L rounds: stopping as soon as the counters are 0 would only yield the solution divided by
 * its gcd.
 */
public final class Schedule {
  /**
   * One round. The counters {@code c} are indexed by label, so the first is that of the right side.
   *
   * @param increased the labels that get a vertex
   * @param before the counters c just before the reduce step
   * @param after the counters c just after it
   * @param rows the counters r: each row's sum over the vertices so far
   */
  public record Round(
      List<Integer> increased, List<Integer> before, List<Integer> after, List<Integer> rows) {}

  private Schedule() {}

  /** The number of rounds: the largest value, and 1 for the zero vector. */
  static int length(Unary solution) {
    return IntStream.range(0, solution.labels()).map(solution::count).max().orElseThrow();
  }

  /** The round, counted from 1, that creates a label's vertex after that many earlier ones. */
  static int roundOf(int earlier, int count, int rounds) {
    return earlier * rounds / count + 1;
  }

  /** Runs the counters. */
  public static List<Round> trace(Unary solution) {
    int rounds = length(solution);
    int[] c = new int[solution.labels()];
    int[] r = new int[solution.rows()];
    List<Round> trace = new ArrayList<>();
    while (trace.size() < rounds) {
      List<Integer> increased = new ArrayList<>();
      for (int label = 0; label < c.length; label++) {
        if (c[label] < solution.count(label)) {
          c[label] += rounds;
          increased.add(label);
          for (Entry entry : solution.column(label)) {
            r[entry.row()] += entry.coefficient();
          }
        }
      }
      List<Integer> before = copy(c);
      Arrays.setAll(c, label -> c[label] - solution.count(label));
      trace.add(new Round(increased, before, copy(c), copy(r)));
    }
    return trace;
  }

  private static List<Integer> copy(int[] counters) {
    return Arrays.stream(counters).boxed().toList();
  }
}
