package org.parikhsmt.theory.domain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Trail;

/**
 * A variable with few values, numbered from zero. Each has a literal for {@code x = v} and one for
 * {@code x <= v}, which clauses keep in step. The fields follow the part of the trail that the
 * theory has read.
 */
final class Domain {
  final long least;
  final int size;
  private final int firstLiteral;
  final List<DomainRow> rows = new ArrayList<>();
  final List<HallIntervals> groups = new ArrayList<>();

  int low;
  int high;

  /** The number of values that are left. */
  int count;

  /** The value that it last had, or -1. */
  int saved = -1;

  Domain(long least, int size, Cdcl cdcl) {
    this.least = least;
    this.size = size;
    high = size - 1;
    count = size;
    firstLiteral = cdcl.newLiteral();
    for (int i = 1; i < 2 * size; i++) {
      cdcl.newLiteral();
    }
    cdcl.addClause(IntList.of(atMost(high)));
    for (int v = 0; v < size; v++) {
      cdcl.addClause(IntList.of(atMost(v - 1) ^ 1, atMost(v)));
      cdcl.addClause(IntList.of(is(v) ^ 1, atMost(v)));
      cdcl.addClause(IntList.of(is(v) ^ 1, atMost(v - 1) ^ 1));
      cdcl.addClause(IntList.of(is(v), atMost(v) ^ 1, atMost(v - 1)));
    }
  }

  int is(int value) {
    return firstLiteral + 4 * value;
  }

  /** Takes any number; outside the domain the literal is constant. */
  int atMost(long value) {
    return value < 0
        ? atMost(size - 1) ^ 1
        : firstLiteral + 4 * (int) Math.min(value, size - 1) + 2;
  }

  int atLeast(long value) {
    return atMost(value - 1) ^ 1;
  }

  int bound(boolean upper, long value) {
    return upper ? atMost(value) : atLeast(value);
  }

  boolean owns(int literal) {
    return valueOf(literal) >= 0 && valueOf(literal) < size;
  }

  /** The value that one of its literals is about. */
  int valueOf(int literal) {
    return (literal - firstLiteral) >> 2;
  }

  boolean isBound(int literal) {
    return ((literal - firstLiteral) & 2) != 0;
  }

  /** A bound as it was before a position of the trail. */
  int boundBefore(boolean upper, int position, Trail trail) {
    int value = upper ? high : low;
    while (value != (upper ? size - 1 : 0) && !trail.heldBefore(bound(upper, value), position)) {
      value += upper ? 1 : -1;
    }
    return value;
  }

  /** The values that some literals leave it. */
  BitSet valuesUnder(IntList literals) {
    BitSet values = new BitSet();
    values.set(0, size);
    for (int i = 0; i < literals.size(); i++) {
      int literal = literals.get(i);
      if (owns(literal)) {
        BitSet named = new BitSet();
        named.set(isBound(literal) ? 0 : valueOf(literal), valueOf(literal) + 1);
        if ((literal & 1) == 0) {
          values.and(named);
        } else {
          values.andNot(named);
        }
      }
    }
    return values;
  }
}
