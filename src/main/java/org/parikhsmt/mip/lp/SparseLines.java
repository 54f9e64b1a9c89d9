package org.parikhsmt.mip.lp;

import java.util.Arrays;

/**
 * Sparse vectors of doubles, packed end to end. The entries of line {@code l} are those from {@code
 * start[l]} up to {@code start[l + 1]}.
 */
public final class SparseLines {
  public int[] start = new int[8];
  public int[] index = new int[16];
  public double[] value = new double[16];
  private int count;
  private int size;

  /** The number of finished lines. */
  public int count() {
    return count;
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  public int length(int line) {
    return start[line + 1] - start[line];
  }

  /** Adds an entry to the line that the next {@link #close} finishes. */
  public void add(int at, double entry) {
    if (size == index.length) {
      index = Arrays.copyOf(index, 2 * size);
      value = Arrays.copyOf(value, 2 * size);
    }
    index[size] = at;
    value[size++] = entry;
  }

  public void close() {
    if (++count == start.length) {
      start = Arrays.copyOf(start, 2 * count);
    }
    start[count] = size;
  }

  /** Keeps the first lines. */
  void truncate(int lines) {
    count = lines;
    size = start[lines];
  }

  /** Adds a multiple of a line to a dense vector, and returns the line's length. */
  public int scatter(int line, double factor, double[] into) {
    int[] places = index;
    double[] entries = value;
    int end = start[line + 1];
    for (int p = start[line]; p < end; p++) {
      into[places[p]] += factor * entries[p];
    }
    return end - start[line];
  }

  public double dot(int line, double[] vector) {
    int[] places = index;
    double[] entries = value;
    double sum = 0;
    for (int p = start[line], end = start[line + 1]; p < end; p++) {
      sum += entries[p] * vector[places[p]];
    }
    return sum;
  }

  /** Replaces each index by its image. */
  void rename(int[] images) {
    for (int p = 0; p < size; p++) {
      index[p] = images[index[p]];
    }
  }

  /** The same matrix by its other dimension, which has that many lines. */
  public SparseLines transposed(int width) {
    SparseLines other = new SparseLines();
    other.count = width;
    other.size = size;
    other.start = new int[width + 2];
    other.index = new int[size + 1];
    other.value = new double[size + 1];
    for (int p = 0; p < size; p++) {
      other.start[index[p] + 2]++;
    }
    for (int line = 2; line <= width; line++) {
      other.start[line] += other.start[line - 1];
    }
    for (int line = 0; line < count; line++) {
      for (int p = start[line]; p < start[line + 1]; p++) {
        int q = other.start[index[p] + 1]++;
        other.index[q] = line;
        other.value[q] = value[p];
      }
    }
    return other;
  }
}
