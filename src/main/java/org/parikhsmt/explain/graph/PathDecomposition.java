package org.parikhsmt.explain.graph;

import java.util.List;

/**
 * A graph with a sequence of bags. {@link DecompositionChecker} says whether they decompose it.
 *
 * @param graph the graph
 * @param bags the vertices in each bag
 */
public record PathDecomposition(SolutionGraph graph, List<List<Integer>> bags) {
  /** One less than the size of the largest bag. */
  public int width() {
    return bags.stream().mapToInt(List::size).max().orElse(0) - 1;
  }
}
