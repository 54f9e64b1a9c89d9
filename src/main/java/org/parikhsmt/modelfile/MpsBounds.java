package org.parikhsmt.modelfile;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.modelfile.LinearModel.Column;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;

/** The BOUNDS section of an MPS file, and the bounds that it leaves to convention. */
final class MpsBounds {
  private final LinearModel model;
  private final Set<Column> bounded = new HashSet<>();
  private final Set<Column> withLower = new HashSet<>();

  /** The line of each upper bound. */
  private final Map<Column, Integer> upperLines = new HashMap<>();

  MpsBounds(LinearModel model) {
    this.model = model;
  }

  /** A type, the name of a set unless that is left out, a column, and for most types a number. */
  void read(List<String> fields, Predicate<String> counts, int line) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    boolean needsValue = Set.of("UP", "LO", "FX", "LI", "UI", "SC").contains(type);
    if (!needsValue && !Set.of("FR", "MI", "PL", "BV").contains(type)) {
      throw new ModelFileException(
          line, "'" + Text.shown(fields.get(0)) + "' is no section, and no type of bound");
    } else if (fields.size() < (needsValue ? 3 : 2) || fields.size() > 4) {
      throw new ModelFileException(
          line,
          type + " takes the name of a set and a column" + (needsValue ? ", and a number" : ""));
    }
    boolean hasSet =
        fields.size() == 4 || (fields.size() == 3 && !needsValue && !isColumnAndNumber(fields));
    String name = fields.get(hasSet ? 2 : 1);
    Column column = model.columns.get(name);
    if (column == null) {
      throw new ModelFileException(
          line,
          "there is no column '"
              + Text.shown(name)
              + "'"
              + Spelling.hint(name, model.columns.keySet()));
    }
    BigDecimal value =
        needsValue ? FileNumbers.extended(fields.get(fields.size() - 1), line) : BigDecimal.ZERO;
    if (counts.test(hasSet ? fields.get(1) : "")) {
      set(column, type, value, line);
    }
  }

  private boolean isColumnAndNumber(List<String> fields) {
    return model.columns.containsKey(fields.get(1)) && !model.columns.containsKey(fields.get(2));
  }

  private void set(Column column, String type, BigDecimal value, int line) {
    bounded.add(column);
    column.integer |= type.equals("BV") || type.equals("LI") || type.equals("UI");
    column.semiContinuous |= type.equals("SC");
    if (Set.of("LO", "LI", "FX", "BV", "MI", "FR").contains(type)) {
      withLower.add(column);
      column.lower =
          type.equals("MI") || type.equals("FR") ? null : FileNumbers.bound(value, false, line);
    }
    if (!Set.of("LO", "LI", "MI").contains(type)) {
      upperLines.put(column, line);
      column.upper =
          type.equals("PL") || type.equals("FR")
              ? null
              : type.equals("BV") ? BigDecimal.ONE : FileNumbers.bound(value, true, line);
    }
  }

  void finish() {
    for (Column column : model.columns.values()) {
      if (column.integer && !bounded.contains(column)) {
        column.upper = BigDecimal.ONE;
      } else if (column.upper != null && column.upper.signum() < 0 && !withLower.contains(column)) {
        column.lower = null;
        model.note(
            upperLines.getOrDefault(column, column.line),
            "'"
                + Text.shown(column.name)
                + "' has a negative upper bound and no lower one, which is taken to be minus"
                + " infinity as in CPLEX; for 0, as in SCIP and HiGHS, add LO");
      }
    }
  }
}
