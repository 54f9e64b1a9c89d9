package org.parikhsmt.explain.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.explain.Examples;
import org.parikhsmt.explain.Examples.Solved;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.graph.Construction;
import org.parikhsmt.explain.graph.GraphChecker;
import org.parikhsmt.explain.graph.SolutionGraph;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;
import org.parikhsmt.explain.graph.Unary;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

class GraphFormulaTest {
  @Test
  void agreesWithTheCheckerOnValidAndDamagedGraphs() {
    Random random = new Random(4);
    int valid = 0;
    int invalid = 0;
    while (valid + invalid < 10_000) {
      Solved solved = Examples.solved(random, 2, 4, 3, 3);
      EquationSystem system = solved.system();
      if (system.rows().isEmpty()
          || system.rightSide().stream().anyMatch(b -> b.abs().intValueExact() > 5)) {
        continue;
      }
      Formula formula = new GraphFormula(system).formula();
      SolutionGraph graph =
          (random.nextBoolean() ? Construction.INTERVALS : Construction.SCHEDULE)
              .build(system, Unary.of(system, solved.solution()), Budget.unlimited())
              .graph();
      assertTrue(holds(formula, graph), solved::toString);
      for (int i = 0; i < 5; i++) {
        SolutionGraph damaged = damage(graph, system, random);
        boolean expected = GraphChecker.fault(system, damaged, Budget.unlimited()).isEmpty();
        assertEquals(expected, holds(formula, damaged), () -> system + " " + damaged);
        valid += expected ? 1 : 0;
        invalid += expected ? 0 : 1;
      }
    }
    assertTrue(valid > 500 && invalid > 5000, valid + " valid, " + invalid + " invalid");
  }

  /** The printed formula accepts this graph: it never says that there are no further neighbours. */
  @Test
  void aVertexWithTooManyNeighboursIsRejected() {
    Formula formula = new GraphFormula(EquationSystem.of(1, new long[][] {{1}}, 1)).formula();
    List<Edge> edges = List.of(new Edge(0, 0, 1), new Edge(0, 0, 2));
    assertTrue(holds(formula, new SolutionGraph(List.of(0, 1), edges.subList(0, 1))));
    assertFalse(holds(formula, new SolutionGraph(List.of(0, 1, 1), edges)));
  }

  @Test
  void largeFormulasAreRefused() {
    assertEquals(
        20, new GraphFormula(EquationSystem.of(1, new long[][] {{1}}, 20)).maxMultiplicity(0));
    assertThrows(
        Refusal.class, () -> new GraphFormula(EquationSystem.of(1, new long[][] {{1}}, 21)));
    assertThrows(Refusal.class, () -> new GraphFormula(EquationSystem.of(100_000, new long[0][])));
  }

  @Test
  void theScriptHasAModelOfFewVerticesExactlyWhenThereIsSoSmallASolution() {
    Random random = new Random(5);
    int satisfiable = 0;
    try (Context z3 = new Context()) {
      for (int i = 0; i < 40; i++) {
        int rows = 1 + i % 2;
        EquationSystem system =
            EquationSystem.of(
                2, Examples.matrix(random, rows, 2, 2), random.longs(rows, -2, 3).toArray());
        boolean expected = false;
        for (int x = 0; x <= 2; x++) {
          for (int y = 0; x + y <= 2; y++) {
            expected |=
                system.holdsAt(new BigInteger[] {BigInteger.valueOf(x), BigInteger.valueOf(y)});
          }
        }
        boolean found =
            false; // Z3 is far quicker on each size of the universe than on a bound for it.
        for (String vertices : List.of("(p)", "(p) (q)", "(p) (q) (r)")) {
          Solver solver = z3.mkSimpleSolver();
          solver.fromString(
              FormulaScript.of(system, List.of())
                  .replace("(check-sat)", "")
                  .replace(
                      "(declare-sort Vertex 0)", "(declare-datatype Vertex (" + vertices + "))"));
          Status status = solver.check();
          assertNotEquals(Status.UNKNOWN, status);
          found |= status == Status.SATISFIABLE;
        }
        assertEquals(expected, found, system::toString);
        satisfiable += expected ? 1 : 0;
      }
    }
    assertTrue(satisfiable >= 10 && satisfiable <= 30, satisfiable + " satisfiable");
  }

  private static boolean holds(Formula formula, SolutionGraph graph) {
    return new FormulaEvaluator(graph, Budget.unlimited()).holds(formula);
  }

  /** One random change, which now and then leaves a solution graph. */
  private static SolutionGraph damage(SolutionGraph graph, EquationSystem system, Random random) {
    List<Integer> labels = new ArrayList<>(graph.labels());
    List<Edge> edges = new ArrayList<>(graph.edges());
    int row = random.nextInt(system.rows().size());
    int vertex = random.nextInt(labels.size());
    int kind = random.nextInt(edges.size() < 2 ? 3 : 8);
    switch (kind) {
      case 0 -> labels.add(random.nextInt(system.columns() + 1));
      case 1 -> labels.set(vertex, random.nextInt(system.columns() + 2));
      case 2 -> edges.add(new Edge(row, vertex, random.nextInt(labels.size())));
      case 3 -> edges.add(edges.get(random.nextInt(edges.size())));
      default -> {
        Edge edge = edges.remove(random.nextInt(edges.size()));
        if (kind == 4) {
          edges.add(new Edge(row, edge.from(), edge.to()));
        } else if (kind == 5) {
          edges.add(new Edge(edge.row(), edge.from(), vertex));
        } else if (kind == 6) {
          Edge other = edges.remove(random.nextInt(edges.size()));
          edges.add(new Edge(edge.row(), edge.from(), other.to()));
          edges.add(new Edge(other.row(), other.from(), edge.to()));
        }
      }
    }
    return new SolutionGraph(labels, edges);
  }
}
