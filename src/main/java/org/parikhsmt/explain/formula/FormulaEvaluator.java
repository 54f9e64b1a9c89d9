package org.parikhsmt.explain.formula;

import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.explain.graph.SolutionGraph;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.limit.Budget;

/** The truth of a formula in a graph, by trying every vertex for each quantifier. */
public final class FormulaEvaluator {
  private final SolutionGraph graph;
  private final Budget budget;
  private final Map<Edge, Integer> multiplicity = new HashMap<>();
  private final int[] vertexOf = new int[GraphFormula.VARIABLES];

  public FormulaEvaluator(SolutionGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    graph.edges().forEach(edge -> multiplicity.merge(edge, 1, Integer::sum));
  }

  /** The formula must have no free variable. */
  public boolean holds(Formula formula) {
    budget.spend(20);
    if (formula instanceof Formula.Label f) {
      return graph.labels().get(vertexOf[f.vertex()]) == f.label();
    } else if (formula instanceof Formula.Joined f) {
      return edges(f.row(), f.from(), f.to()) > 0;
    } else if (formula instanceof Formula.JoinedBy f) {
      return edges(f.row(), f.from(), f.to()) == f.edges();
    } else if (formula instanceof Formula.Same f) {
      return vertexOf[f.left()] == vertexOf[f.right()];
    } else if (formula instanceof Formula.Not f) {
      return !holds(f.body());
    } else if (formula instanceof Formula.And f) {
      return f.parts().stream().allMatch(this::holds);
    } else if (formula instanceof Formula.Or f) {
      return f.parts().stream().anyMatch(this::holds);
    } else if (formula instanceof Formula.Implies f) {
      return !holds(f.premise()) || holds(f.conclusion());
    } else if (formula instanceof Formula.ForAll f) {
      return !someVertexGives(false, f.variable(), f.body());
    }
    Formula.Exists f = (Formula.Exists) formula;
    return someVertexGives(true, f.variable(), f.body());
  }

  private int edges(int row, int from, int to) {
    return multiplicity.getOrDefault(new Edge(row, vertexOf[from], vertexOf[to]), 0);
  }

  private boolean someVertexGives(boolean truth, int variable, Formula body) {
    int outer = vertexOf[variable];
    boolean found = false;
    for (int v = 0; !found && v < graph.labels().size(); v++) {
      vertexOf[variable] = v;
      found = holds(body) == truth;
    }
    vertexOf[variable] = outer;
    return found;
  }
}
