package org.parikhsmt.theory.function;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.parikhsmt.math.IntList;

/**
 * Equivalence classes that can be split again, newest merge first. A forest of the merges explains
 * why two nodes are in one class (Nieuwenhuis and Oliveras 2007).
 */
final class Classes {
  /** The reason of an edge between two applications whose arguments are equal. */
  static final int CONGRUENCE = -1;

  final int[] roots;

  /** A ring through each class. */
  final int[] next;

  /** By root: the class's constant, or -1. */
  final int[] constants;

  final int[] sizes;
  long work;
  private final List<int[]> arguments;
  private final int[] parents;
  private final int[] reasons;
  private final long[] seen;
  private final long[] explained;
  private long stamp;

  /** Each merge: its two nodes, the root that it gave up, and the constant that the other had. */
  private final IntList merges = new IntList();

  /** Takes the arguments of each node, which are none unless it is an application. */
  Classes(List<int[]> arguments, BitSet constant) {
    this.arguments = arguments;
    int n = arguments.size();
    roots = IntStream.range(0, n).toArray();
    next = roots.clone();
    constants = IntStream.range(0, n).map(node -> constant.get(node) ? node : -1).toArray();
    sizes = new int[n];
    parents = new int[n];
    reasons = new int[n];
    seen = new long[n];
    explained = new long[n];
    Arrays.fill(sizes, 1);
    Arrays.fill(parents, -1);
  }

  int merges() {
    return merges.size() / 4;
  }

  /**
   * Moves the first node's class into the second's. The reason is a literal, or {@link
   * #CONGRUENCE}.
   */
  void merge(int node, int into, int reason) {
    int lost = roots[node];
    int kept = roots[into];
    merges.addAll(IntList.of(node, into, lost, constants[kept]));
    for (int at = node, parent = into, why = reason; at >= 0; work += 5) {
      int oldParent = parents[at];
      int oldReason = reasons[at];
      parents[at] = parent;
      reasons[at] = why;
      parent = at;
      why = oldReason;
      at = oldParent;
    }
    relabel(lost, kept);
    swapNext(lost, kept);
    sizes[kept] += sizes[lost];
    constants[kept] = constants[kept] >= 0 ? constants[kept] : constants[lost];
  }

  void undoMerge() {
    int constant = merges.pop();
    int lost = merges.pop();
    int into = merges.pop();
    int node = merges.pop();
    int kept = roots[lost];
    constants[kept] = constant;
    sizes[kept] -= sizes[lost];
    swapNext(lost, kept);
    relabel(lost, lost);
    // Later merges may have turned the edge round.
    parents[parents[node] == into ? node : into] = -1;
  }

  private void relabel(int start, int root) {
    for (int node = start, left = sizes[start]; left > 0; node = next[node], left--) {
      roots[node] = root;
    }
    work += 3L * sizes[start];
  }

  private void swapNext(int a, int b) {
    int after = next[a];
    next[a] = next[b];
    next[b] = after;
  }

  /** Appends the literals that put two nodes into one class. */
  void explain(int left, int right, IntList literals) {
    long call = ++stamp;
    for (IntList pairs = IntList.of(left, right); !pairs.isEmpty(); ) {
      int a = pairs.pop();
      int b = pairs.pop();
      int top = ancestor(a, b);
      for (int start : new int[] {a, b}) {
        for (int node = start; node != top; node = parents[node], work += 10) {
          if (explained[node] != call) {
            explained[node] = call;
            follow(node, pairs, literals);
          }
        }
      }
    }
  }

  private void follow(int node, IntList pairs, IntList literals) {
    if (reasons[node] != CONGRUENCE) {
      literals.add(reasons[node]);
      return;
    }
    for (int i = 0; i < arguments.get(node).length; i++) {
      pairs.add(arguments.get(node)[i]);
      pairs.add(arguments.get(parents[node])[i]);
    }
  }

  /** Climbs from both nodes in turn, so that the cost is that of the path between them. */
  private int ancestor(int a, int b) {
    stamp++;
    int[] at = {a, b};
    for (int side = 0; ; side ^= 1) {
      int node = at[side];
      if (node >= 0) {
        if (seen[node] == stamp) {
          return node;
        }
        seen[node] = stamp;
        at[side] = parents[node];
      }
      assert at[0] >= 0 || at[1] >= 0 : "the nodes are in different classes";
    }
  }
}
