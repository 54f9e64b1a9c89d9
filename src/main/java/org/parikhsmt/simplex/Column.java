package org.parikhsmt.simplex;

import java.util.Arrays;

/**
 * The rows in which a non-basic variable occurs. {@code count} is exact, but the list is cleaned
 * lazily: until then it may repeat a row, or hold one from which the variable has gone.
 */
final class Column {
  private static final Row[] NONE = {};

  Row[] rows = NONE;
  int size;
  int count;

  void add(Row row) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, Math.max(4, 2 * size));
    }
    rows[size++] = row;
    count++;
  }
}
