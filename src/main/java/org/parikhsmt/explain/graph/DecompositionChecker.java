package org.parikhsmt.explain.graph;

import java.util.Arrays;
import java.util.Optional;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;

/** The three conditions on a path decomposition. It knows nothing of how one was built. */
public final class DecompositionChecker {
  private DecompositionChecker() {}

  /** The first condition that the bags break; empty if they decompose their graph. */
  public static Optional<String> fault(PathDecomposition decomposition) {
    int vertices = decomposition.graph().labels().size();
    int[] first = new int[vertices];
    int[] last = new int[vertices];
    Arrays.fill(first, -1);
    for (int k = 0; k < decomposition.bags().size(); k++) {
      for (int v : decomposition.bags().get(k)) {
        if (v < 0 || v >= vertices) {
          return Optional.of("bag " + k + " holds " + v + ", which is no vertex");
        }
        if (first[v] < 0) {
          first[v] = k;
        } else if (last[v] != k - 1) {
          return Optional.of("the bags of vertex " + v + " are not consecutive");
        }
        last[v] = k;
      }
    }
    for (int v = 0; v < vertices; v++) {
      if (first[v] < 0) {
        return Optional.of("vertex " + v + " is in no bag");
      }
    }
    for (Edge edge : decomposition.graph().edges()) {
      if (first[edge.from()] > last[edge.to()] || first[edge.to()] > last[edge.from()]) {
        return Optional.of(edge + " is in no bag");
      }
    }
    return Optional.empty();
  }
}
