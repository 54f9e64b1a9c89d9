package org.parikhsmt.theory.array;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.CLASHES_PER_INDEX;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Sort;
import org.parikhsmt.theory.array.ArrayTerms.Read;
import org.parikhsmt.theory.array.ArrayTerms.Write;

/**
 * The arrays of one sort in a candidate model. A node is a value of a handle, and an edge is a
 * store. Two arrays that a path joins are equal at every index that none of its stores has (weak
 * equivalence: Christ and Hoenicke 2015). So the candidate is right if all the reads at one index
 * that such paths join agree, with each other and with the constant arrays.
 */
final class StoreGraph {
  /**
   * A path between two places that disagree.
   *
   * @param index at which they do; null for two constant arrays, whose fallbacks do
   * @param writes the stores on it, in order, and the constant arrays at its ends
   */
  record Clash(@Nullable Expr index, List<Write> writes) {}

  private record Edge(Write store, Node from, Node to, BigInteger index) {}

  /** The arrays with one value of their handles. */
  private static final class Node {
    final List<Edge> edges = new ArrayList<>(2);
    final List<Write> constants = new ArrayList<>(0);
    final Map<BigInteger, Read> reads = new HashMap<>();

    /** If its value is wanted: its cells and its fallback, as codes of the search. */
    @Nullable Map<BigInteger, BigInteger> cells;

    @Nullable BigInteger fallback;

    // The walk that has last reached it, and by which edge.
    int walk;
    @Nullable Edge reachedBy;
  }

  final Sort sort;
  final List<Clash> clashes = new ArrayList<>();

  private final Evaluator values;
  private final Budget budget;
  private final Map<BigInteger, Node> nodes = new LinkedHashMap<>();
  private final Map<BigInteger, List<Node>> readers = new LinkedHashMap<>();
  private int walks;

  StoreGraph(Sort sort, Evaluator values, Budget budget) {
    this.sort = sort;
    this.values = values;
    this.budget = budget;
  }

  private Node node(BigInteger handle) {
    return nodes.computeIfAbsent(handle, unused -> new Node());
  }

  void add(Write write) {
    budget.spend(300);
    Node node = node(values.value(write.handle()));
    if (write.base() == null) {
      node.constants.add(write);
      return;
    }
    Node base = node(values.value(write.base()));
    BigInteger index = values.value(requireNonNull(write.index()));
    node.edges.add(new Edge(write, node, base, index));
    base.edges.add(new Edge(write, base, node, index));
  }

  void add(Read read) {
    budget.spend(300);
    Node node = node(values.value(read.array()));
    BigInteger index = values.value(read.index());
    if (node.reads.putIfAbsent(index, read) == null) {
      readers.computeIfAbsent(index, unused -> new ArrayList<>()).add(node);
    }
  }

  /** Asks for the cells of an array, which {@link #check} then finds. */
  void want(BigInteger handle) {
    node(handle).cells = new LinkedHashMap<>();
  }

  Map<BigInteger, BigInteger> cells(BigInteger handle) {
    return requireNonNull(node(handle).cells);
  }

  /** Null if nothing says. */
  @Nullable BigInteger fallback(BigInteger handle) {
    return node(handle).fallback;
  }

  /**
   * The indices of a finite sort may all be written, so the fallbacks of two arrays need not be
   * equal.
   */
  void check(boolean hasFallbacks) {
    readers.forEach(
        (index, starts) -> {
          int first = walks + 1;
          for (Node start : starts) {
            if (start.walk < first) {
              spread(start, index);
            }
          }
        });
    int first = walks + 1;
    for (Node start : hasFallbacks ? nodes.values() : List.<Node>of()) {
      if (start.walk < first && !start.constants.isEmpty()) {
        Write constant = start.constants.get(0);
        BigInteger value = values.value(constant.value());
        for (Node node : walk(start, null)) {
          node.fallback = value;
          node.constants.stream()
              .filter(other -> !values.value(other.value()).equals(value))
              .findFirst()
              .ifPresent(
                  other -> clashes.add(new Clash(null, path(node, List.of(other, constant)))));
        }
      }
    }
  }

  /**
   * Passes the value of one read on to all the arrays that must have it. Each clash is with the
   * nearest read on the way.
   */
  private void spread(Node start, BigInteger index) {
    Read read = requireNonNull(start.reads.get(index));
    BigInteger value = values.value(read.result());
    int left = budget.tuned(CLASHES_PER_INDEX);
    for (Node node : walk(start, index)) {
      if (node.cells != null) {
        node.cells.put(index, value);
      }
      Read other = node.reads.get(index);
      if (other != null && !values.value(other.result()).equals(value) && left-- > 0) {
        clashes.add(new Clash(read.index(), path(node, List.of())));
      }
      for (Write constant : node.constants) {
        if (!values.value(constant.value()).equals(value) && left-- > 0) {
          clashes.add(new Clash(read.index(), path(node, List.of(constant))));
        }
      }
    }
  }

  /** Breadth first, past all stores but those at one index. */
  private List<Node> walk(Node start, @Nullable BigInteger barrier) {
    List<Node> reached = new ArrayList<>(List.of(start));
    start.walk = ++walks;
    start.reachedBy = null;
    for (int next = 0; next < reached.size(); next++) {
      for (Edge edge : reached.get(next).edges) {
        if (edge.to().walk != walks && !edge.index().equals(barrier)) {
          edge.to().walk = walks;
          edge.to().reachedBy = edge;
          reached.add(edge.to());
        }
      }
    }
    budget.spend(50L * reached.size());
    return reached;
  }

  private static List<Write> path(Node end, List<Write> constants) {
    List<Write> path = new ArrayList<>(constants);
    for (Edge edge = end.reachedBy; edge != null; edge = edge.from().reachedBy) {
      path.add(edge.store());
    }
    return path;
  }
}
