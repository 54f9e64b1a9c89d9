package org.parikhsmt.count.hilbert;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/** A k-d tree that finds an element whose key is nowhere above a given one. */
final class DominanceTree {
  private static final int LEAF_SIZE = 16;

  private static final class Node {
    /** The entrywise minimum of the keys below. */
    final long[] least;

    List<Element> elements = new ArrayList<>();

    /** Once split: keys with an entry up to the threshold are in the low half. */
    @Nullable Node low;

    @Nullable Node high;
    int entry;
    long threshold;

    Node(int length) {
      least = new long[length];
      Arrays.fill(least, Long.MAX_VALUE);
    }

    void cover(long[] key) {
      for (int i = 0; i < key.length; i++) {
        least[i] = Math.min(least[i], key[i]);
      }
    }

    boolean mayBeBelow(long[] key) {
      for (int i = key.length - 1; i >= 0; i--) {
        if (least[i] > key[i]) {
          return false;
        }
      }
      return true;
    }
  }

  private final Node root;
  private final Budget budget;
  private final Deque<Node> pending = new ArrayDeque<>();

  /** Neighbouring sums are often reduced by the same element. */
  private @Nullable Element recent;

  DominanceTree(int length, Budget budget) {
    root = new Node(length);
    this.budget = budget;
  }

  void add(Element element) {
    Node node = root;
    node.cover(element.key);
    while (node.low != null && node.high != null) {
      budget.spend(element.key.length);
      node = element.key[node.entry] <= node.threshold ? node.low : node.high;
      node.cover(element.key);
    }
    node.elements.add(element);
    if (node.elements.size() % LEAF_SIZE == 0) {
      split(node);
    }
  }

  /** Cuts at the mean of the entry for which that gives the most even halves. */
  private void split(Node node) {
    int size = node.elements.size();
    budget.spend(10L * size * node.least.length);
    int evenest = 0;
    for (int i = 0; i < node.least.length; i++) {
      double sum = 0;
      for (Element element : node.elements) {
        sum += (double) element.key[i];
      }
      long mean = (long) (sum / size);
      int low = 0;
      for (Element element : node.elements) {
        low += element.key[i] <= mean ? 1 : 0;
      }
      if (Math.min(low, size - low) > evenest) {
        evenest = Math.min(low, size - low);
        node.entry = i;
        node.threshold = mean;
      }
    }
    if (evenest > 0) {
      Node low = new Node(node.least.length);
      Node high = new Node(node.least.length);
      for (Element element : node.elements) {
        Node half = element.key[node.entry] <= node.threshold ? low : high;
        half.elements.add(element);
        half.cover(element.key);
      }
      node.low = low;
      node.high = high;
      node.elements = List.of();
    }
  }

  /** Whether some element is below the key and passes the test. */
  boolean hasBelow(long[] key, Predicate<Element> test) {
    long support = Element.support(key);
    if (recent != null && recent.isBelow(key, support) && test.test(recent)) {
      return true;
    }
    pending.clear();
    pending.push(root);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      budget.spend(20);
      if (!node.mayBeBelow(key)) {
        continue;
      }
      if (node.low != null && node.high != null) {
        if (key[node.entry] > node.threshold) {
          pending.push(node.high);
        }
        pending.push(node.low);
        continue;
      }
      budget.spend(4L * node.elements.size());
      for (Element element : node.elements) {
        if (element.isBelow(key, support) && test.test(element)) {
          recent = element;
          return true;
        }
      }
    }
    return false;
  }
}
