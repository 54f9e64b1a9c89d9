package org.parikhsmt.explain.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.explain.graph.Unary.Entry;

/**
 * The construction of Lemma 1, of width at most 2n: vertices come from the {@link Schedule}, and
 * bag k holds those of round k and the earlier ones that still lack an edge.
 *
 * <p>Let a label own w of a row's W edge ends of one sign. After k of the L rounds the proof wants
 * {@code k w / L} of them used, rounded either way, {@code floor(k W / L)} in all, and no count
 * ever falling. A careless rounding in one round can make a later one impossible. So each end gets
 * the window of rounds that the two roundings allow, and the earliest deadline goes first. That
 * succeeds, since d consecutive rounds contain at most {@code floor(d W / L)} windows and take at
 * least that many ends.
 */
final class Rounds {
  /** An end of an edge at a vertex, and the rounds in which it may be used. */
  private record End(int vertex, int release, int deadline) {}

  private final Unary solution;
  private final int rounds;
  private final List<Integer> labels = new ArrayList<>();
  private final List<List<Integer>> verticesOf = new ArrayList<>();

  Rounds(Unary solution) {
    this.solution = solution;
    rounds = Schedule.length(solution);
  }

  PathDecomposition build() {
    List<List<Integer>> increased = new ArrayList<>();
    List<List<Integer>> bags = new ArrayList<>();
    for (int k = 0; k < rounds; k++) {
      increased.add(new ArrayList<>());
      bags.add(new ArrayList<>());
    }
    for (int label = 0; label < solution.labels(); label++) {
      verticesOf.add(new ArrayList<>());
      for (int earlier = 0; earlier < solution.count(label); earlier++) {
        increased.get(Schedule.roundOf(earlier, solution.count(label), rounds) - 1).add(label);
      }
    }
    List<Integer> firstRound = new ArrayList<>();
    for (int k = 1; k <= rounds; k++) {
      for (int label : increased.get(k - 1)) {
        verticesOf.get(label).add(labels.size());
        labels.add(label);
        firstRound.add(k);
      }
    }
    int[] lastRound = firstRound.stream().mapToInt(k -> k).toArray();
    List<Edge> edges = new ArrayList<>();
    for (int row = 0; row < solution.rows(); row++) {
      List<End> positive = inOrderOfUse(ends(row, 1));
      List<End> negative = inOrderOfUse(ends(row, -1));
      for (int e = 0; e < positive.size(); e++) {
        Edge edge = new Edge(row, positive.get(e).vertex(), negative.get(e).vertex());
        int round = due(e + 1, positive.size());
        lastRound[edge.from()] = Math.max(lastRound[edge.from()], round);
        lastRound[edge.to()] = Math.max(lastRound[edge.to()], round);
        edges.add(edge);
      }
    }
    for (int v = 0; v < labels.size(); v++) {
      Integer vertex = v;
      bags.subList(firstRound.get(v) - 1, lastRound[v]).forEach(bag -> bag.add(vertex));
    }
    return new PathDecomposition(new SolutionGraph(labels, edges), bags);
  }

  /** The ends of one sign in a row, by release. A label uses its vertices oldest first. */
  private List<End> ends(int row, int sign) {
    List<End> ends = new ArrayList<>();
    for (Entry entry : solution.row(row)) {
      int degree = sign * entry.coefficient();
      int total = degree * solution.count(entry.label());
      for (int used = 0; used < total; used++) {
        int vertex = verticesOf.get(entry.label()).get(used / degree);
        ends.add(new End(vertex, Schedule.roundOf(used, total, rounds), due(used + 1, total)));
      }
    }
    ends.sort(Comparator.comparingInt(End::release));
    return ends;
  }

  private List<End> inOrderOfUse(List<End> ends) {
    Queue<End> ready =
        new PriorityQueue<>(Comparator.comparingInt(End::deadline).thenComparingInt(End::vertex));
    List<End> used = new ArrayList<>();
    int released = 0;
    while (used.size() < ends.size()) {
      int round = due(used.size() + 1, ends.size());
      while (released < ends.size() && ends.get(released).release() <= round) {
        ready.add(ends.get(released++));
      }
      used.add(ready.remove());
    }
    return used;
  }

  /** The first round k with {@code floor(k total / L) >= count}. */
  private int due(int count, int total) {
    return (count * rounds + total - 1) / total;
  }
}
