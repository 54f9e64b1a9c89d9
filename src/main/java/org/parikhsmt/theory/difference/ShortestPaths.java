package org.parikhsmt.theory.difference;

import org.parikhsmt.math.IntList;

/** Dijkstra's algorithm on the slacks of the active edges, one node at a time. */
final class ShortestPaths {
  /** The nodes that have been taken, nearest first. */
  final IntList taken = new IntList();

  /** By node, valid once it is reached: twice its distance, plus one if its path is marked. */
  private long[] keys = new long[0];

  private int[] parents = new int[0];
  private long[] stamps = new long[0];

  /** A binary heap of nodes, and the place of each in it; -1 once it has been taken. */
  private int[] heap = new int[0];

  private int[] places = new int[0];
  private int size;
  private long stamp;
  private int direction;

  /** How many nodes in the heap have a marked path. */
  int marked;

  long work;
  private final Graph graph;

  ShortestPaths(Graph graph) {
    this.graph = graph;
  }

  void start(int newDirection) {
    if (keys.length < graph.nodes()) {
      int n = graph.potentials.length;
      keys = new long[n];
      parents = new int[n];
      stamps = new long[n];
      heap = new int[n];
      places = new int[n];
    }
    direction = newDirection;
    stamp++;
    size = 0;
    marked = 0;
    taken.clear();
  }

  /** Offers a path to a node. Of two equally short ones, an unmarked one wins. */
  void reach(int node, long distance, boolean mark, int parent) {
    long key = 2 * distance + (mark ? 1 : 0);
    if (stamps[node] != stamp) {
      stamps[node] = stamp;
      places[node] = size++;
    } else if (places[node] < 0 || key >= keys[node]) {
      return;
    } else {
      marked -= (int) (keys[node] & 1);
    }
    marked += mark ? 1 : 0;
    keys[node] = key;
    parents[node] = parent;
    int place = places[node];
    for (; place > 0 && keys[heap[(place - 1) >> 1]] > key; place = (place - 1) >> 1) {
      put(heap[(place - 1) >> 1], place);
    }
    put(node, place);
  }

  boolean isExhausted() {
    return size == 0;
  }

  /** Takes the nearest node. */
  int take() {
    int nearest = heap[0];
    int last = heap[--size];
    int place = 0;
    for (int child = 1; child < size; place = child, child = 2 * child + 1) {
      child += child + 1 < size && keys[heap[child + 1]] < keys[heap[child]] ? 1 : 0;
      if (keys[heap[child]] >= keys[last]) {
        break;
      }
      put(heap[child], place);
    }
    put(last, place);
    places[nearest] = -1;
    marked -= (int) (keys[nearest] & 1);
    taken.add(nearest);
    return nearest;
  }

  /** Follows a taken node's edges, but for one, as far as they stay below a distance. */
  void expand(int node, long limit, int skipped) {
    IntList edges = graph.active[2 * node + direction];
    long distance = distance(node);
    boolean mark = isMarked(node);
    work += 30 + 6L * edges.size();
    for (int i = 0; i < edges.size(); i++) {
      int edge = edges.get(i);
      long further = distance + graph.slack(edge);
      if (further < limit && edge != skipped) {
        reach(graph.end(edge, direction), further, mark, edge);
      }
    }
  }

  boolean isTaken(int node) {
    return stamps[node] == stamp && places[node] < 0;
  }

  boolean isMarked(int node) {
    return (keys[node] & 1) != 0;
  }

  long distance(int node) {
    return keys[node] >> 1;
  }

  /** Appends the literals of the edges that lead from one reached node to another. */
  void path(int from, int to, IntList literals) {
    for (int node = to; node != from; node = graph.end(parents[node], direction ^ 1)) {
      literals.add(graph.literals[parents[node]]);
    }
  }

  private void put(int node, int place) {
    heap[place] = node;
    places[node] = place;
  }
}
