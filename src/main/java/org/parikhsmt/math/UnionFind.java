package org.parikhsmt.math;

/** Disjoint sets of the numbers from zero up. */
public final class UnionFind {
  private final IntList parents = new IntList();

  /** Starts with each number below the size in a set of its own. */
  public UnionFind(int size) {
    while (parents.size() < size) {
      add();
    }
  }

  /** Adds the next number, in a set of its own. */
  public int add() {
    parents.add(parents.size());
    return parents.size() - 1;
  }

  /** The number that stands for a member's set. */
  public int find(int member) {
    int at = member;
    while (parents.get(at) != at) {
      parents.set(at, parents.get(parents.get(at)));
      at = parents.get(at);
    }
    return at;
  }

  /** Joins two sets, and returns a member of the union. A negative number is the empty set. */
  public int union(int a, int b) {
    if (a >= 0 && b >= 0) {
      int root = find(a);
      parents.set(find(b), root);
    }
    return Math.max(a, b);
  }
}
