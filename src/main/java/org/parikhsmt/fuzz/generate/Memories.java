package org.parikhsmt.fuzz.generate;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arrays, nested and over finite sorts too, and enumerations. */
final class Memories {
  /**
   * The name of an enumeration gives its size, so that the oracle never sees one name with two
   * meanings.
   */
  private record Kind(String text, @Nullable Kind index, @Nullable Kind element, int members) {
    static Kind plain(String name) {
      return new Kind(name, null, null, 0);
    }

    static Kind array(Kind index, Kind element) {
      return new Kind(call("Array", index.text, element.text), index, element, 0);
    }

    String member(int code) {
      return "e" + members + "_" + code;
    }
  }

  private record Symbol(String name, @Nullable Kind parameter, Kind result) {}

  private static final Kind INT = Kind.plain("Int");
  private static final Kind BOOL = Kind.plain("Bool");

  private final Dice dice;
  private final Sheet sheet;
  private final List<Kind> scalars = new ArrayList<>(List.of(INT, INT, INT, INT, BOOL));
  private final List<Kind> arrays = new ArrayList<>();
  private final List<Symbol> symbols = new ArrayList<>();

  /** Terms come back, so that formulas interact. */
  private final Map<Kind, List<String>> made = new HashMap<>();

  private Memories(Dice dice, Sheet sheet, int arraySorts, boolean enumeration) {
    this.dice = dice;
    this.sheet = sheet;
    if (enumeration) {
      int size = dice.between(2, 4);
      Kind kind = new Kind("E" + size, null, null, size);
      String members =
          IntStream.range(0, size)
              .mapToObj(code -> "(" + kind.member(code) + ")")
              .collect(Collectors.joining(" ", "(", ")"));
      sheet.command("declare-datatypes", "((" + kind.text + " 0))", "(" + members + ")");
      scalars.addAll(List.of(kind, kind, kind));
    }
    if (arraySorts > 0 && dice.percent(10)) {
      scalars.add(Kind.plain("Real"));
    }
    for (int i = 0; i < arraySorts; i++) {
      arrays.add(
          Kind.array(
              dice.pick(i > 0 && dice.percent(10) ? arrays : scalars),
              dice.pick(i > 0 && dice.percent(50) ? arrays : scalars)));
    }
    for (Kind kind : new LinkedHashSet<>(kinds())) {
      for (int i = dice.between(2, 3); i > 0; i--) {
        symbols.add(new Symbol(sheet.declare(fresh(kind), kind.text), null, kind));
      }
    }
    for (int i = dice.oneOf(0, 0, 1, 2); i > 0; i--) {
      Kind parameter = dice.pick(kinds());
      Kind result = dice.pick(kinds());
      symbols.add(new Symbol(fresh(Kind.array(parameter, result)) + "f", parameter, result));
      sheet.command(
          "declare-fun",
          symbols.get(symbols.size() - 1).name(),
          "(" + parameter.text + ")",
          result.text);
    }
  }

  private String fresh(Kind kind) {
    return sheet.fresh(kind.text.replaceAll("[^A-Z0-9]", "").toLowerCase(Locale.ROOT) + "_");
  }

  private List<Kind> kinds() {
    return Stream.concat(scalars.stream(), arrays.stream()).toList();
  }

  static void arrays(Dice dice, Sheet sheet) {
    new Memories(dice, sheet, dice.between(1, 3), dice.percent(35)).converse(0);
  }

  static void enumerations(Dice dice, Sheet sheet) {
    new Memories(dice, sheet, 0, true).converse(25);
  }

  static void quantified(Dice dice, Sheet sheet) {
    new Memories(dice, sheet, dice.between(1, 2), dice.percent(20)).converse(40);
  }

  /** Lookups, and lookups of lookups, in an array or a function that is given cell by cell. */
  static void tables(Dice dice, Sheet sheet) {
    boolean function = dice.percent(40);
    String table = sheet.fresh(function ? "f" : "t");
    sheet.command(
        "declare-fun", table, function ? "(Int)" : "()", function ? "Int" : "(Array Int Int)");
    UnaryOperator<String> at =
        index -> function ? call(table, index) : call("select", table, index);
    int size = dice.between(3, 8);
    for (int cell = 0; cell < size; cell++) {
      String value = at.apply(Sheet.number(cell));
      sheet.require(
          dice.percent(70)
              ? call("=", value, dice.between(0, size - 1))
              : call("<=", 0, value, dice.between(1, size)));
    }
    List<String> indices = sheet.integers(dice.between(1, 3));
    indices.forEach(
        x -> sheet.require(call("<=", dice.oneOf(0, 0, 1, -1), x, size - dice.oneOf(1, 1, 2, 0))));
    Supplier<String> lookup =
        () ->
            at.apply(
                dice.oneOf(
                    dice.pick(indices),
                    at.apply(dice.pick(indices)),
                    call("+", dice.pick(indices), 1)));
    Dialogues.converse(
        dice,
        sheet,
        () ->
            call(
                dice.oneOf("=", "<", "distinct"),
                call("+", lookup.get(), dice.signed(3)),
                lookup.get()));
  }

  private void converse(int quantifiers) {
    if (quantifiers == 0 && dice.percent(12)) {
      sheet.beforeEachCheck(
          integers -> sheet.command(dice.oneOf("minimize", "maximize"), term(INT, 2)));
    }
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(quantifiers)
                ? quantifier()
                : Sheet.fold(
                    "and",
                    "true",
                    Stream.generate(this::clause).limit(dice.between(1, 4)).toList()));
  }

  private String quantifier() {
    Kind kind =
        arrays.isEmpty() || dice.percent(10)
            ? dice.pick(scalars)
            : requireNonNull(arrays.get(0).index);
    Symbol variable = new Symbol(sheet.fresh("v"), null, kind);
    symbols.addAll(Collections.nCopies(6, variable));
    made.clear();
    String body =
        kind.equals(INT) && dice.percent(50)
            ? call("=>", call("<=", 0, variable.name(), dice.between(1, 5)), clause())
            : clause();
    symbols.removeIf(variable::equals);
    made.clear();
    return call(
        dice.oneOf("forall", "forall", "exists"),
        "(" + call(variable.name(), kind.text) + ")",
        body);
  }

  private String clause() {
    return Sheet.fold(
        "or",
        "false",
        Stream.generate(() -> atom(dice.between(1, 3))).limit(dice.oneOf(1, 1, 2)).toList());
  }

  private String atom(int depth) {
    Kind kind = dice.pick(dice.percent(40) && !arrays.isEmpty() ? arrays : scalars);
    String left = term(kind, depth);
    if (kind.members > 0 && dice.percent(25)) {
      return call("(_ is " + kind.member(dice.between(0, kind.members - 1)) + ")", left);
    }
    return dice.percent(8)
        ? call("distinct", left, term(kind, depth), term(kind, depth))
        : call(
            kind.equals(INT)
                ? dice.oneOf("=", "distinct", "<", "<=")
                : dice.oneOf("=", "=", "distinct"),
            left,
            term(kind, depth));
  }

  private String term(Kind kind, int depth) {
    List<String> earlier = made.computeIfAbsent(kind, unused -> new ArrayList<>());
    if (!earlier.isEmpty() && dice.percent(30)) {
      return dice.pick(earlier);
    }
    String term = depth > 0 && dice.percent(75) ? compound(kind, depth - 1) : leaf(kind);
    earlier.add(term);
    return term;
  }

  private String leaf(Kind kind) {
    if (kind.element != null && dice.percent(20)) {
      return call(call("as", "const", kind.text), constant(kind.element));
    }
    return kind.element == null && dice.percent(25)
        ? constant(kind)
        : dice.pick(
                symbols.stream()
                    .filter(s -> s.parameter() == null && s.result().equals(kind))
                    .toList())
            .name();
  }

  private String constant(Kind kind) {
    if (kind.element != null) {
      return call(call("as", "const", kind.text), constant(kind.element));
    }
    return kind.members > 0
        ? kind.member(dice.between(0, kind.members - 1))
        : kind.equals(BOOL)
            ? dice.oneOf("true", "false")
            : dice.between(0, 2) + (kind.equals(INT) ? "" : ".5");
  }

  private String compound(Kind kind, int depth) {
    List<Kind> holders = arrays.stream().filter(array -> kind.equals(array.element)).toList();
    List<Symbol> functions =
        symbols.stream().filter(s -> s.parameter() != null && s.result().equals(kind)).toList();
    if (kind.index != null && kind.element != null && dice.percent(65)) {
      return call(
          "store",
          term(kind, depth + dice.between(0, 1)),
          term(kind.index, depth / 2),
          term(kind.element, depth));
    } else if (!holders.isEmpty() && dice.percent(70)) {
      Kind array = dice.pick(holders);
      return call("select", term(array, depth), term(requireNonNull(array.index), depth));
    } else if (!functions.isEmpty() && dice.percent(60)) {
      Symbol function = dice.pick(functions);
      return call(function.name(), term(requireNonNull(function.parameter()), depth));
    }
    Kind subject = dice.pick(scalars);
    if (subject.members > 0 && dice.percent(50)) {
      return call(
          "match",
          term(subject, depth),
          "("
              + call(subject.member(1), term(kind, depth))
              + call("other", term(kind, depth))
              + ")");
    }
    return kind.equals(INT) && dice.percent(60)
        ? call("+", term(kind, depth), dice.nonZero(2))
        : call("ite", atom(depth), term(kind, depth), term(kind, depth));
  }
}
