package org.parikhsmt.modelfile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.modelfile.LinearModel.Column;
import org.parikhsmt.modelfile.LinearModel.Row;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;

/**
 * Reads MPS. A file does not say whether its fields are separated by blanks or stand in fixed
 * columns, where names may have blanks. So the free format is tried first, and then the fixed one.
 */
final class MpsReader {
  /** Where the fields of the fixed format start, and where the last one ends. */
  private static final int[] FIELDS = {1, 4, 14, 24, 39, 49, 61};

  private static final Set<String> QUADRATIC =
      Set.of("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION");
  private static final Set<String> WITH_ARGUMENT =
      Set.of("NAME", "OBJSENSE", "OBJSENCE", "OBJNAME");
  private static final Set<String> SECTIONS =
      Set.of("ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS");

  private final LinearModel model = new LinearModel();
  private final MpsBounds bounds = new MpsBounds(model);
  private final Map<String, Row> rows = new HashMap<>();
  private final Map<Row, Character> senses = new LinkedHashMap<>();
  private final Map<Row, BigDecimal> sides = new HashMap<>();
  private final Map<Row, BigDecimal> ranges = new HashMap<>();

  /** For each section, the name of the first set of values, which is the one that counts. */
  private final Map<String, String> sets = new HashMap<>();

  private final Set<String> ignoredSets = new HashSet<>();
  private @Nullable String objectiveName;
  private String section = "";
  private boolean marked;
  private int line;

  private MpsReader() {}

  static LinearModel read(List<String> lines) {
    try {
      return new MpsReader().read(lines, false);
    } catch (ModelFileException free) {
      try {
        return new MpsReader().read(lines, true);
      } catch (ModelFileException fixed) {
        throw fixed.line > free.line ? fixed : free;
      }
    }
  }

  private LinearModel read(List<String> lines, boolean fixed) {
    for (String text : lines) {
      line++;
      List<String> words = words(text);
      if (words.isEmpty() || text.startsWith("*") || words.get(0).equals("*")) {
        continue;
      }
      String keyword = words.get(0).toUpperCase(Locale.ROOT);
      if (keyword.equals("ENDATA") && words.size() == 1) {
        return finish();
      } else if (!startsSection(keyword, words, !Character.isWhitespace(text.charAt(0)))) {
        data(fixed && SECTIONS.contains(section) ? fields(text) : words);
      }
    }
    throw new ModelFileException(
        Math.max(1, line), "the file ends without ENDATA, so it may have been cut short");
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (StringTokenizer tokens = new StringTokenizer(text); tokens.hasMoreTokens(); ) {
      words.add(tokens.nextToken());
    }
    return words;
  }

  /** Those that are not empty. Nothing may run from one field into the next, or past the last. */
  private List<String> fields(String text) {
    List<String> fields = new ArrayList<>();
    for (int f = 0; f < FIELDS.length && FIELDS[f] < text.length(); f++) {
      if (text.charAt(FIELDS[f] - (f + 1 < FIELDS.length ? 1 : 0)) != ' ') {
        throw fault("a field is not in its columns");
      } else if (f + 1 < FIELDS.length) {
        fields.add(text.substring(FIELDS[f], Math.min(text.length(), FIELDS[f + 1])).strip());
      }
    }
    fields.removeIf(String::isEmpty);
    return fields;
  }

  private boolean startsSection(String keyword, List<String> words, boolean atMargin) {
    boolean alone = words.size() == 1;
    if (QUADRATIC.contains(keyword) && (alone || atMargin)) {
      throw ModelFileException.unsupported(line, "quadratic and conic sections (" + keyword + ")");
    } else if (alone && (keyword.equals("SOS") || keyword.equals("SETS"))) {
      throw ModelFileException.unsupported(line, "special ordered sets (SOS)");
    } else if (alone && Set.of("INDICATORS", "GENCONS", "PWLOBJ", "USERCUTS").contains(keyword)) {
      throw ModelFileException.unsupported(line, keyword + " sections");
    }
    boolean withArgument =
        WITH_ARGUMENT.contains(keyword)
            && (alone || !SECTIONS.contains(section) || (atMargin && words.size() == 2));
    if (!withArgument && !(alone && SECTIONS.contains(keyword))) {
      return false;
    }
    section = keyword;
    if (!alone && !keyword.equals("NAME")) {
      data(words.subList(1, words.size()));
    }
    return true;
  }

  private void data(List<String> fields) {
    switch (section) {
      case "OBJSENSE", "OBJSENCE" -> sense(String.join(" ", fields));
      case "OBJNAME" -> objectiveName = String.join(" ", fields);
      case "ROWS", "LAZYCONS" -> row(fields);
      case "COLUMNS" -> column(fields);
      case "RHS" -> values(fields, sides);
      case "RANGES" -> values(fields, ranges);
      case "BOUNDS" -> bounds.read(fields, this::isFirstSet, line);
      default ->
          throw fault(
              "expected a section such as NAME or ROWS, not '" + Text.shown(fields.get(0)) + "'");
    }
  }

  private void sense(String word) {
    if (!word.matches("(?i)m(in|ax)(imi[sz]e)?")) {
      throw fault("OBJSENSE is MIN or MAX, not '" + Text.shown(word) + "'");
    }
    model.maximise = word.regionMatches(true, 0, "max", 0, 3);
  }

  private void row(List<String> fields) {
    if (fields.size() != 2 || !fields.get(0).matches("[NLGEnlge]")) {
      throw fault(unknownSection(fields) + "a row is N, L, G or E, and then a name");
    }
    Row row = new Row(fields.get(1), line);
    if (rows.putIfAbsent(row.name, row) != null) {
      throw fault("the row '" + Text.shown(row.name) + "' is declared twice");
    }
    senses.put(row, Character.toUpperCase(fields.get(0).charAt(0)));
  }

  private static String unknownSection(List<String> fields) {
    return fields.size() == 1 ? "'" + Text.shown(fields.get(0)) + "' is no section, and " : "";
  }

  private void column(List<String> fields) {
    if (fields.size() >= 3 && fields.get(fields.size() - 2).equalsIgnoreCase("'MARKER'")) {
      String kind = fields.get(fields.size() - 1).toUpperCase(Locale.ROOT);
      if (kind.contains("SOS")) {
        throw ModelFileException.unsupported(line, "special ordered sets (SOS)");
      } else if (!kind.equals("'INTORG'") && !kind.equals("'INTEND'")) {
        throw fault("a marker is 'INTORG' or 'INTEND'");
      }
      marked = kind.equals("'INTORG'");
      return;
    } else if (fields.size() != 3 && fields.size() != 5) {
      throw fault(
          unknownSection(fields)
              + "a column's name is followed by one or two pairs of a row and a number");
    }
    Column column = model.column(fields.get(0), line);
    column.integer |= marked;
    for (int f = 1; f < fields.size(); f += 2) {
      Row row = known(fields.get(f));
      if (row.terms.put(column, FileNumbers.finite(fields.get(f + 1), line)) != null) {
        throw fault(
            "the column '"
                + Text.shown(column.name)
                + "' has a second entry in the row '"
                + Text.shown(row.name)
                + "'");
      }
    }
  }

  private void values(List<String> fields, Map<Row, BigDecimal> into) {
    if (fields.size() < 2 || fields.size() > 5) {
      throw fault(
          unknownSection(fields)
              + "a line of "
              + section
              + " has one or two pairs of a row and a number");
    }
    int first = fields.size() % 2;
    for (int f = first; f < fields.size(); f += 2) {
      Row row = known(fields.get(f));
      BigDecimal value = FileNumbers.extended(fields.get(f + 1), line);
      if (isFirstSet(first == 0 ? "" : fields.get(0)) && into.put(row, value) != null) {
        throw fault("the row '" + Text.shown(row.name) + "' has a second value in " + section);
      }
    }
  }

  private boolean isFirstSet(String name) {
    boolean first = name.isEmpty() || sets.computeIfAbsent(section, unused -> name).equals(name);
    if (!first && ignoredSets.add(section + " " + name)) {
      model.note(
          line,
          "only the first set in " + section + " counts, so '" + Text.shown(name) + "' is ignored");
    }
    return first;
  }

  private Row known(String name) {
    Row row = rows.get(name);
    if (row == null) {
      throw fault(
          "there is no row '" + Text.shown(name) + "'" + Spelling.hint(name, rows.keySet()));
    }
    return row;
  }

  private LinearModel finish() {
    model.objective =
        objectiveName != null
            ? known(objectiveName)
            : senses.keySet().stream()
                .filter(row -> Objects.equals(senses.get(row), 'N'))
                .findFirst()
                .orElse(model.objective);
    model.objective.constant = sides.getOrDefault(model.objective, BigDecimal.ZERO).negate();
    senses.forEach(
        (row, sense) -> {
          if (sense != 'N') {
            setSides(row, sense);
            model.rows.add(row);
          }
        });
    bounds.finish();
    return model;
  }

  private void setSides(Row row, char sense) {
    BigDecimal side = sides.getOrDefault(row, BigDecimal.ZERO);
    BigDecimal range =
        ranges.getOrDefault(
            row, sense == 'E' ? BigDecimal.ZERO : FileNumbers.extended("inf", line));
    boolean upwards = sense == 'G' || (sense == 'E' && range.signum() > 0);
    BigDecimal near = FileNumbers.bound(side, !upwards, row.line);
    BigDecimal width = FileNumbers.bound(range.abs(), true, row.line);
    BigDecimal far =
        width == null
            ? null
            : FileNumbers.bound(
                upwards ? side.add(width) : side.subtract(width), upwards, row.line);
    row.lower = upwards ? near : far;
    row.upper = upwards ? far : near;
  }

  private ModelFileException fault(String cause) {
    return new ModelFileException(line, cause);
  }
}
