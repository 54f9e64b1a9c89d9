package org.parikhsmt.modelfile;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.modelfile.LinearModel.Bounded;
import org.parikhsmt.modelfile.LinearModel.Column;
import org.parikhsmt.modelfile.LinearModel.Row;
import org.parikhsmt.modelfile.LpTokens.Kind;
import org.parikhsmt.modelfile.LpTokens.Word;
import org.parikhsmt.smtlib.lex.Text;

/** Reads the CPLEX LP format. */
final class LpReader {
  private final LinearModel model = new LinearModel();
  private final LpTokens tokens;
  private final Set<Column> binaries = new LinkedHashSet<>();

  private LpReader(List<String> lines) {
    tokens = new LpTokens(lines);
  }

  static LinearModel read(List<String> lines) {
    return new LpReader(lines).read();
  }

  private LinearModel read() {
    if (!tokens.sees(Kind.SECTION) || !tokens.peek(0).text().startsWith("m")) {
      throw tokens.expected("Minimize or Maximize");
    }
    model.maximise = tokens.take().text().startsWith("max");
    model.objective = new Row(label("objective"), tokens.peek(0).line());
    sum(model.objective);
    for (Word section = section(); !section.text().equals("end"); section = section()) {
      Runnable statement = statement(section);
      while (!tokens.sees(Kind.SECTION) && !tokens.sees(Kind.END)) {
        statement.run();
      }
    }
    for (Column column : binaries) {
      column.lower = requireNonNullElse(column.lower, BigDecimal.ZERO).max(BigDecimal.ZERO);
      column.upper = requireNonNullElse(column.upper, BigDecimal.ONE).min(BigDecimal.ONE);
    }
    return model;
  }

  private Word section() {
    if (tokens.sees(Kind.END)) {
      throw new ModelFileException(
          tokens.peek(0).line(), "the file ends without End, so it may have been cut short");
    }
    return tokens.take(Kind.SECTION, "+, - or a section such as Subject To");
  }

  private Runnable statement(Word section) {
    return switch (section.text()) {
      case "subject to", "such that", "s.t.", "st", "st.", "lazy constraints" -> this::constraint;
      case "bound", "bounds" -> this::bound;
      case "gen", "general", "generals", "integer", "integers" -> () -> listed().integer = true;
      case "semi", "semis", "semi-continuous" -> () -> listed().semiContinuous = true;
      case "bin", "binary", "binaries" ->
          () -> {
            Column column = listed();
            column.integer = true;
            binaries.add(column);
          };
      case "sos" ->
          throw ModelFileException.unsupported(section.line(), "special ordered sets (SOS)");
      default ->
          throw ModelFileException.unsupported(
              section.line(),
              section.text().startsWith("m") ? "further objectives" : section.text());
    };
  }

  private Column listed() {
    Word name = tokens.take(Kind.NAME, "the name of a variable");
    if (!model.columns.containsKey(name.text())) {
      model.note(
          name.line(),
          "'" + Text.shown(name.text()) + "' is in no constraint and not in the objective");
    }
    return model.column(name.text(), name.line());
  }

  private String label(String otherwise) {
    if (tokens.peek(1).kind() != Kind.COLON || tokens.sees(Kind.SECTION)) {
      return otherwise;
    }
    String name = tokens.take().text();
    tokens.take();
    return name;
  }

  /** Like terms add up. */
  private void sum(Row row) {
    for (boolean first = true;
        tokens.sees(Kind.SIGN) || (first && (tokens.sees(Kind.NUMBER) || tokens.sees(Kind.NAME)));
        first = false) {
      BigDecimal factor = sign();
      boolean number = tokens.sees(Kind.NUMBER);
      factor =
          number
              ? factor.multiply(FileNumbers.finite(tokens.peek(0).text(), tokens.take().line()))
              : factor;
      if (number && !tokens.sees(Kind.NAME)) {
        row.constant = row.constant.add(factor);
      } else {
        Word name = tokens.take(Kind.NAME, "a number or a variable");
        row.terms.merge(model.column(name.text(), name.line()), factor, BigDecimal::add);
      }
    }
  }

  private BigDecimal sign() {
    BigDecimal sign = BigDecimal.ONE;
    while (tokens.sees(Kind.SIGN)) {
      sign = tokens.take().text().equals("-") ? sign.negate() : sign;
    }
    return sign;
  }

  private boolean isValue(Word word) {
    return word.kind() == Kind.NUMBER
        || (word.kind() == Kind.NAME && FileNumbers.isInfinity(word.text()));
  }

  private BigDecimal value() {
    BigDecimal sign = sign();
    if (!isValue(tokens.peek(0))) {
      throw tokens.expected("a number");
    }
    return sign.multiply(FileNumbers.extended(tokens.peek(0).text(), tokens.take().line()));
  }

  /**
   * Takes a number and a relation if they come next, and gives the step that applies them to their
   * subject.
   */
  private @Nullable Consumer<Bounded> leadingLimit() {
    int signs = tokens.sees(Kind.SIGN) ? 1 : 0;
    if (!isValue(tokens.peek(signs)) || tokens.peek(signs + 1).kind() != Kind.RELATION) {
      return null;
    }
    BigDecimal value = value();
    Word relation = tokens.take();
    return subject -> limit(subject, relation, true, value);
  }

  private static void limit(Bounded subject, Word relation, boolean valueFirst, BigDecimal value) {
    if (!relation.text().equals(valueFirst ? ">" : "<")) {
      subject.lower = FileNumbers.bound(value, false, relation.line());
    }
    if (!relation.text().equals(valueFirst ? "<" : ">")) {
      subject.upper = FileNumbers.bound(value, true, relation.line());
    }
  }

  private void limits(Bounded subject, @Nullable Consumer<Bounded> leading) {
    if (leading != null) {
      leading.accept(subject);
    }
    if (leading == null || tokens.sees(Kind.RELATION)) {
      limit(subject, tokens.take(Kind.RELATION, "<=, >= or ="), false, value());
    }
  }

  private void constraint() {
    int line = tokens.peek(0).line();
    Row row = new Row(label("c" + (model.rows.size() + 1)), line);
    int signs = tokens.sees(Kind.SIGN) ? 1 : 0;
    // In "0 >= -1" the first number is the whole left side.
    boolean empty = tokens.peek(signs + 1).kind() == Kind.RELATION && endsAfterValue(signs + 2);
    Consumer<Bounded> leading = empty ? null : leadingLimit();
    sum(row);
    limits(row, leading);
    if (tokens.peek(0).line() == tokens.peek(-1).line()
        && !tokens.sees(Kind.END)
        && tokens.peek(1).kind() != Kind.COLON) {
      throw tokens.expected("the end of the constraint, whose right side is one number");
    }
    model.rows.add(row);
  }

  private boolean endsAfterValue(int ahead) {
    int at = ahead + (tokens.peek(ahead).kind() == Kind.SIGN ? 1 : 0);
    return isValue(tokens.peek(at)) && tokens.peek(at + 1).line() > tokens.peek(at).line();
  }

  private void bound() {
    Consumer<Bounded> leading = leadingLimit();
    Column column = listed();
    if (leading == null
        && tokens.sees(Kind.NAME)
        && tokens.peek(0).text().equalsIgnoreCase("free")) {
      tokens.take();
      column.lower = null;
      column.upper = null;
    } else {
      limits(column, leading);
    }
  }
}
