package org.parikhsmt.theory.difference;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * The edges of difference logic. An edge from u to v of weight w says {@code v <= u + w}. Atom a
 * has the edges 2a, for its literal, and 2a + 1, the other way, for its negation. The active edges
 * are a stack.
 */
final class Graph {
  static final int FORWARD = 0;
  static final int BACKWARD = 1;

  /** By edge. The source of an edge is the target of its twin. */
  int[] targets = new int[16];

  long[] weights = new long[16];
  int[] literals = new int[16];
  int edges;

  /** By node: values that satisfy every active edge. */
  long[] potentials = new long[0];

  /** At {@code 2 * node + direction}: the active edges that leave, or enter, the node. */
  IntList[] active = new IntList[0];

  /** The same for all edges. */
  IntList[] all = new IntList[0];

  private int nodes;

  int nodes() {
    return nodes;
  }

  void addNodesUpTo(int node) {
    int old = potentials.length;
    nodes = Math.max(nodes, node + 1);
    if (node >= old) {
      potentials = Arrays.copyOf(potentials, 2 * node + 2);
      active = Arrays.copyOf(active, 2 * potentials.length);
      all = Arrays.copyOf(all, active.length);
      for (int i = 2 * old; i < active.length; i++) {
        active[i] = new IntList();
        all[i] = new IntList();
      }
    }
  }

  /** Adds the two edges of {@code to <= from + weight}, and returns the first. */
  int addAtom(int from, int to, long weight, int literal) {
    if (edges == targets.length) {
      targets = Arrays.copyOf(targets, 2 * edges);
      weights = Arrays.copyOf(weights, 2 * edges);
      literals = Arrays.copyOf(literals, 2 * edges);
    }
    for (int sign = 0; sign < 2; sign++) {
      targets[edges + sign] = sign == 0 ? to : from;
      weights[edges + sign] = sign == 0 ? weight : -weight - 1;
      literals[edges + sign] = literal ^ sign;
    }
    link(all, edges);
    link(all, edges + 1);
    edges += 2;
    return edges - 2;
  }

  void removeLastAtom() {
    unlink(all, --edges);
    unlink(all, --edges);
  }

  /** Where an edge leads when it is followed in a direction. */
  int end(int edge, int direction) {
    return targets[edge ^ direction];
  }

  /** Never negative for an active edge. */
  long slack(int edge) {
    return potentials[targets[edge ^ 1]] + weights[edge] - potentials[targets[edge]];
  }

  void link(IntList[] lists, int edge) {
    lists[2 * targets[edge ^ 1] + FORWARD].add(edge);
    lists[2 * targets[edge] + BACKWARD].add(edge);
  }

  /** The edge must be the latest in the lists. */
  void unlink(IntList[] lists, int edge) {
    lists[2 * targets[edge ^ 1] + FORWARD].pop();
    lists[2 * targets[edge] + BACKWARD].pop();
  }
}
