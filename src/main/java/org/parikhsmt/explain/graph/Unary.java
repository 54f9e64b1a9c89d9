package org.parikhsmt.explain.graph;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * A solution that is small enough to be written in unary, so that its numbers fit an int. The right
 * side is treated as one more column, with label 0 and value 1.
 */
public final class Unary {
  public static final int MAX_VERTICES = 5_000;
  public static final int MAX_EDGES = 100_000;

  /** A non-zero coefficient of a label that has vertices. */
  record Entry(int row, int label, int coefficient) {}

  private final int[] counts;
  private final List<List<Entry>> byRow = new ArrayList<>();
  private final List<List<Entry>> byLabel = new ArrayList<>();

  /** Refuses, before building anything, a solution whose graph passes a limit. */
  public static Unary of(
      EquationSystem system, List<BigInteger> solution, int maxVertices, int maxEdges) {
    if (!system.upperBounds().isEmpty() || !system.holdsAt(solution.toArray(BigInteger[]::new))) {
      throw new IllegalArgumentException("not a solution of a system without upper bounds");
    }
    BigInteger vertices = solution.stream().reduce(ONE, BigInteger::add);
    if (vertices.compareTo(BigInteger.valueOf(maxVertices)) > 0) {
      throw new Refusal(
          "the solution graph has a vertex for each unit of the model, which makes "
              + vertices
              + " vertices; the limit is "
              + maxVertices);
    }
    BigInteger ends = BigInteger.ZERO;
    for (int j = 0; j < system.rows().size(); j++) {
      LinearForm row = system.rows().get(j);
      ends = ends.add(system.rightSide().get(j).abs());
      for (int t = 0; t < row.size(); t++) {
        ends = ends.add(row.coefficientAt(t).abs().multiply(solution.get(row.variableAt(t))));
      }
    }
    if (ends.compareTo(BigInteger.valueOf(2L * maxEdges)) > 0) {
      throw new Refusal(
          "the solution graph has an edge for each unit of a coefficient, which makes "
              + ends.shiftRight(1)
              + " edges; the limit is "
              + maxEdges);
    }
    return new Unary(system, solution);
  }

  public static Unary of(EquationSystem system, List<BigInteger> solution) {
    return of(system, solution, MAX_VERTICES, MAX_EDGES);
  }

  private Unary(EquationSystem system, List<BigInteger> solution) {
    counts = new int[solution.size() + 1];
    for (int label = 0; label < counts.length; label++) {
      counts[label] = label == 0 ? 1 : solution.get(label - 1).intValueExact();
      byLabel.add(new ArrayList<>());
    }
    for (int j = 0; j < system.rows().size(); j++) {
      byRow.add(new ArrayList<>());
      add(j, 0, system.rightSide().get(j).negate());
      LinearForm row = system.rows().get(j);
      for (int t = 0; t < row.size(); t++) {
        add(j, row.variableAt(t) + 1, row.coefficientAt(t));
      }
    }
  }

  private void add(int row, int label, BigInteger coefficient) {
    if (counts[label] > 0 && coefficient.signum() != 0) {
      Entry entry = new Entry(row, label, coefficient.intValueExact());
      byRow.get(row).add(entry);
      byLabel.get(label).add(entry);
    }
  }

  int labels() {
    return counts.length;
  }

  int rows() {
    return byRow.size();
  }

  /** The number of vertices with that label. */
  int count(int label) {
    return counts[label];
  }

  List<Entry> row(int row) {
    return byRow.get(row);
  }

  List<Entry> column(int label) {
    return byLabel.get(label);
  }
}
