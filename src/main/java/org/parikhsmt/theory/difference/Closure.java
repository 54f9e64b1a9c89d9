package org.parikhsmt.theory.difference;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * The distance between any two nodes over the active edges, kept up to date edge by edge. On a
 * small graph this finds every implied atom for less than a search would take to find some.
 */
final class Closure {
  private static final long FAR = Long.MAX_VALUE / 4;

  /** The edges of atoms that the last new edge has made follow. */
  final IntList followers = new IntList();

  long work;
  private final Graph graph;
  private final int n;

  // By cell, at source * n + target: the distance, the edge that last shortened it, and the first
  // edge of an atom between the two.
  private final long[] distances;
  private final int[] through;
  private final int[] firstAtom;
  private final int[] nextAtom;

  /** What has been overwritten: a cell with its edge, then its distance. */
  private long[] undo = new long[1024];

  private int size;

  /** The size of that list before each edge. */
  private final IntList marks = new IntList();

  private final int[] targets;
  private final IntList pending = new IntList();

  /** Starts without active edges. The graph's nodes and atoms must stay as they are. */
  Closure(Graph graph) {
    this.graph = graph;
    n = graph.nodes();
    distances = new long[n * n];
    through = new int[n * n];
    firstAtom = new int[n * n];
    nextAtom = new int[graph.edges];
    targets = new int[n];
    Arrays.setAll(distances, cell -> cell % (n + 1) == 0 ? 0 : FAR);
    Arrays.fill(firstAtom, -1);
    for (int edge = 0; edge < graph.edges; edge++) {
      nextAtom[edge] = firstAtom[cell(edge)];
      firstAtom[cell(edge)] = edge;
    }
    work = 4L * n * n;
  }

  private int cell(int edge) {
    return graph.targets[edge ^ 1] * n + graph.targets[edge];
  }

  int edges() {
    return marks.size();
  }

  long bytes() {
    return 8L * undo.length;
  }

  /** Takes an edge that closes no negative cycle. */
  void add(int edge) {
    marks.add(size);
    followers.clear();
    long weight = graph.weights[edge];
    if (distances[cell(edge)] <= weight) {
      return;
    }
    int from = graph.targets[edge ^ 1];
    int to = graph.targets[edge];
    int count = 0;
    for (int j = 0; j < n; j++) {
      if (distances[to * n + j] < FAR && weight + distances[to * n + j] < distances[from * n + j]) {
        targets[count++] = j;
      }
    }
    for (int i = 0; i < n; i++) {
      if (distances[i * n + from] < FAR
          && distances[i * n + from] + weight < distances[i * n + to]) {
        shorten(i * n, distances[i * n + from] + weight, to * n, count, edge);
      }
    }
    work += 3L * n;
  }

  private void shorten(int row, long start, int rest, int count, int edge) {
    undo = size + 2 * count <= undo.length ? undo : Arrays.copyOf(undo, 2 * (size + count));
    for (int k = 0; k < count; k++) {
      int cell = row + targets[k];
      long distance = start + distances[rest + targets[k]];
      long old = distances[cell];
      if (distance < old) {
        undo[size++] = (long) cell << 32 | through[cell];
        undo[size++] = old;
        distances[cell] = distance;
        through[cell] = edge;
        for (int atom = firstAtom[cell]; atom >= 0; atom = nextAtom[atom]) {
          if (distance <= graph.weights[atom] && graph.weights[atom] < old) {
            followers.add(atom);
          }
        }
      }
    }
    work += 5 + 5L * count;
  }

  /** Keeps only that many edges. */
  void truncate(int count) {
    if (count < marks.size()) {
      for (int mark = marks.get(count); size > mark; size -= 2) {
        int cell = (int) (undo[size - 2] >> 32);
        through[cell] = (int) undo[size - 2];
        distances[cell] = undo[size - 1];
      }
      marks.truncate(count);
    }
  }

  /** Appends the literals of a shortest path between an edge's ends. */
  void path(int edge, IntList literals) {
    for (pending.add(cell(edge)); !pending.isEmpty(); work += 10) {
      int cell = pending.pop();
      if (cell % (n + 1) != 0) {
        int middle = through[cell];
        literals.add(graph.literals[middle]);
        pending.add(cell - cell % n + graph.targets[middle ^ 1]);
        pending.add(graph.targets[middle] * n + cell % n);
      }
    }
  }
}
