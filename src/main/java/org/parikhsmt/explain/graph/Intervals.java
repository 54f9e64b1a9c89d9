package org.parikhsmt.explain.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedSet;
import java.util.TreeSet;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.explain.graph.Unary.Entry;

/**
 * The construction of width at most n.
 *
 * <p>The s vertices of a label share the time from 0 to 1 in equal intervals, and the vertices
 * alive at one instant, at most one of each label, form a bag. If every vertex spends its edges
 * evenly over its life, the two signs of a row spend at the same rate; so the edges can be matched
 * among vertices that are alive together. Serving the earliest deadline first finds that matching.
 */
final class Intervals {
  /** A vertex that lives until the time {@code copy / copies}. */
  private record Life(int vertex, int label, int copy, int copies) implements Comparable<Life> {
    int compareEnds(Life other) {
      return Long.compare((long) copy * other.copies, (long) other.copy * copies);
    }

    @Override
    public int compareTo(Life other) {
      int order = compareEnds(other);
      return order != 0 ? order : Integer.compare(vertex, other.vertex);
    }
  }

  private final Unary solution;
  private final List<Integer> labels = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Queue<Life> deadlines = new PriorityQueue<>();
  private final SortedSet<Integer> alive = new TreeSet<>();

  /** For each row and sign, the living vertices, once for each edge that they still lack. */
  private final List<Queue<Life>> openEnds = new ArrayList<>();

  Intervals(Unary solution) {
    this.solution = solution;
    for (int side = 0; side < 2 * solution.rows(); side++) {
      openEnds.add(new PriorityQueue<>());
    }
  }

  PathDecomposition build() {
    for (int label = 0; label < solution.labels(); label++) {
      begin(label, 1);
    }
    List<List<Integer>> bags = new ArrayList<>();
    while (!deadlines.isEmpty()) {
      bags.add(List.copyOf(alive));
      Life first = deadlines.element();
      List<Life> ended = new ArrayList<>();
      while (!deadlines.isEmpty() && deadlines.element().compareEnds(first) == 0) {
        ended.add(deadlines.element());
        end(deadlines.remove());
      }
      ended.forEach(life -> begin(life.label(), life.copy() + 1));
    }
    return new PathDecomposition(new SolutionGraph(labels, edges), bags);
  }

  private void begin(int label, int copy) {
    if (copy > solution.count(label)) {
      return;
    }
    Life life = new Life(labels.size(), label, copy, solution.count(label));
    labels.add(label);
    deadlines.add(life);
    alive.add(life.vertex());
    for (Entry entry : solution.column(label)) {
      for (int e = 0; e < Math.abs(entry.coefficient()); e++) {
        side(entry.row(), entry.coefficient()).add(life);
      }
    }
  }

  private void end(Life life) {
    alive.remove(life.vertex());
    for (Entry entry : solution.column(life.label())) {
      Queue<Life> own = side(entry.row(), entry.coefficient());
      Queue<Life> opposite = side(entry.row(), -entry.coefficient());
      while (life.equals(own.peek())) {
        edges.add(new Edge(entry.row(), own.remove().vertex(), opposite.remove().vertex()));
      }
    }
  }

  private Queue<Life> side(int row, int sign) {
    return openEnds.get(2 * row + (sign > 0 ? 0 : 1));
  }
}
