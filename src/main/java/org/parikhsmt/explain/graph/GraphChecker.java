package org.parikhsmt.explain.graph;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** Definition 1, condition by condition. It knows nothing of how a graph was built. */
public final class GraphChecker {
  private record End(int vertex, int row) {}

  private GraphChecker() {}

  /** The first condition that the graph breaks; empty if it is a solution graph of the system. */
  public static Optional<String> fault(EquationSystem system, SolutionGraph graph, Budget budget) {
    List<Integer> labels = graph.labels();
    if (labels.stream().anyMatch(label -> label < 0 || label > system.columns())) {
      return Optional.of("a vertex has no label of the system");
    }
    if (Collections.frequency(labels, 0) != 1) {
      return Optional.of("not exactly one vertex has label 0");
    }
    int rows = system.rows().size();
    Map<End, Integer> degrees = new HashMap<>();
    for (Edge edge : graph.edges()) {
      budget.spend(100);
      if (edge.row() < 0 || edge.row() >= rows || edge.from() < 0 || edge.to() >= labels.size()) {
        return Optional.of(edge + " has no such row or vertex");
      }
      int from = SolutionGraph.coefficient(system, edge.row(), labels.get(edge.from())).signum();
      int to = SolutionGraph.coefficient(system, edge.row(), labels.get(edge.to())).signum();
      if (from * to != -1) {
        return Optional.of(edge + " does not join opposite signs");
      }
      degrees.merge(new End(edge.from(), edge.row()), 1, Integer::sum);
      degrees.merge(new End(edge.to(), edge.row()), 1, Integer::sum);
    }
    for (int v = 0; v < labels.size(); v++) {
      budget.spend(30L * rows);
      for (int j = 0; j < rows; j++) {
        BigInteger wanted = SolutionGraph.coefficient(system, j, labels.get(v)).abs();
        int degree = degrees.getOrDefault(new End(v, j), 0);
        if (!wanted.equals(BigInteger.valueOf(degree))) {
          return Optional.of(
              "vertex " + v + " has " + degree + " edges in row " + j + ", not " + wanted);
        }
      }
    }
    return Optional.empty();
  }
}
