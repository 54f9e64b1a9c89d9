package org.parikhsmt.math;

import java.util.Arrays;

/** A growing list of {@code int}s. */
public final class IntList {
  private int[] items = new int[4];
  private int size;

  public static IntList of(int... values) {
    IntList list = new IntList();
    for (int value : values) {
      list.add(value);
    }
    return list;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int value) {
    items[index] = value;
  }

  public void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = value;
  }

  public void addAll(IntList other) {
    for (int i = 0; i < other.size; i++) {
      add(other.items[i]);
    }
  }

  public int last() {
    return items[size - 1];
  }

  public int pop() {
    return items[--size];
  }

  /** Keeps the first items. */
  public void truncate(int count) {
    size = count;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
