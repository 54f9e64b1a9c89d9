package org.parikhsmt.modelfile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A linear model as its file states it, with exact decimals. A null bound is none. */
public final class LinearModel {
  /** A column or a row: a name with bounds. */
  static class Bounded {
    final String name;

    /** The line that first mentions it. */
    final int line;

    @Nullable BigDecimal lower;
    @Nullable BigDecimal upper;

    Bounded(String name, int line) {
      this.name = name;
      this.line = line;
    }
  }

  /** A variable. It is at least 0 unless the file says otherwise. */
  static final class Column extends Bounded {
    boolean integer;

    /** Whether it may be 0 as well as within its bounds. */
    boolean semiContinuous;

    Column(String name, int line) {
      super(name, line);
      lower = BigDecimal.ZERO;
    }
  }

  /** A constraint, or the objective. */
  static final class Row extends Bounded {
    final Map<Column, BigDecimal> terms = new LinkedHashMap<>();
    BigDecimal constant = BigDecimal.ZERO;

    Row(String name, int line) {
      super(name, line);
    }
  }

  /** Where the file could be read in more than one way, and which was taken. */
  public final List<String> notes = new ArrayList<>();

  final Map<String, Column> columns = new LinkedHashMap<>();
  final List<Row> rows = new ArrayList<>();
  Row objective = new Row("objective", 0);
  boolean maximise;

  LinearModel() {}

  Column column(String name, int line) {
    return columns.computeIfAbsent(name, unused -> new Column(name, line));
  }

  void note(int line, String text) {
    notes.add("line " + line + ": " + text);
  }
}
