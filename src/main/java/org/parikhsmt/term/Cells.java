package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from the codes of indices to values: a treap whose priorities are hashes of the
 * keys. So a changed copy takes logarithmic time, and equal maps have the same shape. Null is the
 * empty map.
 */
final class Cells {
  final BigInteger key;
  final Value value;
  final int count;
  final int hash;
  private final @Nullable Cells left;
  private final @Nullable Cells right;

  private Cells(BigInteger key, Value value, @Nullable Cells left, @Nullable Cells right) {
    this.key = key;
    this.value = value;
    this.left = left;
    this.right = right;
    count = 1 + (left == null ? 0 : left.count) + (right == null ? 0 : right.count);
    hash =
        (int) priority(key) * (2 * ArrayValue.hash(value) + 1)
            + (left == null ? 0 : left.hash)
            + (right == null ? 0 : right.hash);
  }

  private static long priority(BigInteger key) {
    long mixed = (key.longValue() + 31L * key.hashCode() + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
  }

  private boolean isAbove(Cells other) {
    int order = Long.compare(priority(key), priority(other.key));
    return order != 0 ? order > 0 : key.compareTo(other.key) > 0;
  }

  static @Nullable Value get(@Nullable Cells root, BigInteger key) {
    Cells node = root;
    while (node != null && !node.key.equals(key)) {
      node = key.compareTo(node.key) < 0 ? node.left : node.right;
    }
    return node == null ? null : node.value;
  }

  /** A null value removes the key. */
  static @Nullable Cells put(@Nullable Cells root, BigInteger key, @Nullable Value value) {
    Cells middle = value == null ? null : new Cells(key, value, null, null);
    return join(join(side(root, key, -1), middle), side(root, key, 1));
  }

  /** The keys below a key, or above it. */
  private static @Nullable Cells side(@Nullable Cells node, BigInteger key, int sign) {
    if (node == null) {
      return null;
    } else if (node.key.compareTo(key) != sign) {
      return side(sign < 0 ? node.left : node.right, key, sign);
    }
    return sign < 0
        ? node.with(node.left, side(node.right, key, sign))
        : node.with(side(node.left, key, sign), node.right);
  }

  private static @Nullable Cells join(@Nullable Cells low, @Nullable Cells high) {
    if (low == null || high == null) {
      return low == null ? high : low;
    }
    return low.isAbove(high)
        ? low.with(low.left, join(low.right, high))
        : high.with(join(low, high.left), high.right);
  }

  private Cells with(@Nullable Cells low, @Nullable Cells high) {
    return new Cells(key, value, low, high);
  }

  /** In the order of the keys. */
  static void forEach(@Nullable Cells node, BiConsumer<BigInteger, Value> visit) {
    if (node != null) {
      forEach(node.left, visit);
      visit.accept(node.key, node.value);
      forEach(node.right, visit);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Copies share most of their nodes.
  static boolean areEqual(@Nullable Cells a, @Nullable Cells b) {
    return a == b
        || (a != null
            && b != null
            && a.hash == b.hash
            && a.key.equals(b.key)
            && a.value.equals(b.value)
            && areEqual(a.left, b.left)
            && areEqual(a.right, b.right));
  }
}
