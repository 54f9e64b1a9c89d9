package org.parikhsmt.explain.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

class CheckersTest {
  /** {@code x = 2}. */
  private static final EquationSystem SYSTEM = EquationSystem.of(1, new long[][] {{1}}, 2);

  private static final List<Edge> STAR = List.of(new Edge(0, 0, 1), new Edge(0, 2, 0));

  @Test
  void eachConditionOfTheDefinitionIsChecked() {
    assertEquals("", graphFault(List.of(0, 1, 1), STAR));
    assertEquals("a vertex has no label of the system", graphFault(List.of(0, 1, 2), STAR));
    assertEquals("not exactly one vertex has label 0", graphFault(List.of(0, 1, 0), STAR));
    assertEquals("not exactly one vertex has label 0", graphFault(List.of(), List.of()));
    assertEquals(
        "Edge[row=1, from=0, to=1] has no such row or vertex",
        graphFault(List.of(0, 1), List.of(new Edge(1, 0, 1))));
    assertEquals(
        "Edge[row=0, from=0, to=1] does not join opposite signs",
        graphFault(List.of(1, 1, 0), STAR));
    assertEquals("vertex 3 has 0 edges in row 0, not 1", graphFault(List.of(0, 1, 1, 1), STAR));
  }

  @Test
  void eachConditionOfAPathDecompositionIsChecked() {
    assertEquals("", bagFault(List.of(List.of(0, 1), List.of(0, 2))));
    assertEquals("vertex 2 is in no bag", bagFault(List.of(List.of(0, 1))));
    assertEquals("bag 0 holds 3, which is no vertex", bagFault(List.of(List.of(0, 1, 2, 3))));
    assertEquals(
        "Edge[row=0, from=0, to=2] is in no bag", bagFault(List.of(List.of(0, 1), List.of(2))));
    assertEquals(
        "the bags of vertex 0 are not consecutive",
        bagFault(List.of(List.of(0, 1), List.of(1), List.of(0, 2))));
  }

  private static String graphFault(List<Integer> labels, List<Edge> edges) {
    SolutionGraph graph = new SolutionGraph(labels, edges);
    return GraphChecker.fault(SYSTEM, graph, Budget.unlimited()).orElse("");
  }

  private static String bagFault(List<List<Integer>> bags) {
    SolutionGraph graph = new SolutionGraph(List.of(0, 1, 1), STAR);
    return DecompositionChecker.fault(new PathDecomposition(graph, bags)).orElse("");
  }
}
