package org.parikhsmt.explain.graph;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.linear.EquationSystem;

/**
 * A labelled multigraph. {@link GraphChecker} says whether it represents a solution.
 *
 * @param labels the label of each vertex: 0 for the right side, i for column i - 1
 * @param edges the undirected edges; parallel ones are listed once each
 */
public record SolutionGraph(List<Integer> labels, List<Edge> edges) {
  /** An edge of one row. The ends are stored in ascending order, so parallel edges are equal. */
  public record Edge(int row, int from, int to) {
    public Edge {
      int least = Math.min(from, to);
      to = Math.max(from, to);
      from = least;
    }
  }

  /** What a vertex with that label adds to a row: its column's entry, or {@code -b} for label 0. */
  public static BigInteger coefficient(EquationSystem system, int row, int label) {
    return label == 0 ? system.rightSide().get(row).negate() : system.coefficient(row, label - 1);
  }

  /** The solution that the graph represents: the number of vertices of each column. */
  public List<BigInteger> solution(int columns) {
    long[] counts = new long[columns + 1];
    labels.forEach(label -> counts[label]++);
    return Arrays.stream(counts).skip(1).mapToObj(BigInteger::valueOf).toList();
  }
}
