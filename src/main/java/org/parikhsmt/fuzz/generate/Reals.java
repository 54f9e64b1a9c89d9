package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reals, alone and beside integers. The numbers are few and small, so that strictness often
 * decides.
 */
final class Reals {
  private final Dice dice;
  private final Sheet sheet;
  private final List<String> reals = new ArrayList<>();
  private final List<String> integers = new ArrayList<>();
  private final List<String> functions = new ArrayList<>();
  private int nesting;

  private Reals(Dice dice, Sheet sheet, int realCount, int integerCount) {
    this.dice = dice;
    this.sheet = sheet;
    while (reals.size() < realCount) {
      reals.add(sheet.declare(sheet.fresh("r"), "Real"));
    }
    integers.addAll(sheet.integers(integerCount));
  }

  /** Every operator, with scopes and assumptions, and sometimes functions. */
  static void dialogue(Dice dice, Sheet sheet) {
    Reals terms = new Reals(dice, sheet, dice.between(1, 4), dice.oneOf(0, 0, 1, 2));
    for (int i = dice.oneOf(0, 0, 1, 2); i > 0; i--) {
      terms.functions.add(sheet.fresh("f"));
      sheet.command(
          "declare-fun",
          terms.functions.get(terms.functions.size() - 1),
          "(Real)",
          dice.oneOf("Real", "Real", "Int"));
    }
    Dialogues.converse(dice, sheet, () -> terms.formula(dice.between(0, 2)));
  }

  /** Differences of reals and of integers, which a later assertion may leave. */
  static void differences(Dice dice, Sheet sheet) {
    Reals terms = new Reals(dice, sheet, dice.between(2, 5), dice.oneOf(0, 0, 2));
    int fractions = dice.oneOf(0, 0, 40);
    Supplier<String> atom =
        () -> {
          List<String> kind =
              terms.integers.isEmpty() || dice.percent(70) ? terms.reals : terms.integers;
          List<String> pair = dice.some(kind, 2);
          return dice.percent(2)
              ? terms.formula(0)
              : call(
                  terms.relation(),
                  dice.percent(25) ? pair.get(0) : call("-", pair),
                  kind.equals(terms.reals) && dice.percent(fractions)
                      ? terms.number()
                      : Sheet.number(dice.signed(2)));
        };
    Dialogues.converse(
        dice,
        sheet,
        () ->
            call(
                "and",
                atom.get(),
                dice.percent(50) ? atom.get() : call("or", atom.get(), atom.get())));
  }

  /**
   * Thin slabs over integers and reals, mostly without bounds, where branching alone would not end.
   */
  static void mixed(Dice dice, Sheet sheet) {
    Reals terms = new Reals(dice, sheet, dice.between(1, 3), dice.between(1, 4));
    int size = dice.oneOf(2, 5, 30);
    for (int i = terms.reals.size() + dice.between(0, terms.integers.size() + 1); i > 0; i--) {
      String sum = terms.row(size);
      String low = terms.number();
      sheet.require(
          switch (dice.between(0, 5)) {
            case 0 -> call("=", sum, low);
            case 1 -> call(terms.relation(), sum, low);
            default ->
                call(
                    dice.oneOf("<", "<="),
                    low,
                    sum,
                    call("+", low, dice.oneOf("0.25", "0.5", "1.0", "3.0")));
          });
    }
  }

  static void objectives(Dice dice, Sheet sheet) {
    String priority = dice.oneOf("lex", "lex", "box");
    sheet.command("set-option", ":opt.priority", priority);
    Reals terms = new Reals(dice, sheet, dice.between(1, 3), dice.between(0, 2));
    for (String variable : Stream.concat(terms.reals.stream(), terms.integers.stream()).toList()) {
      if (dice.percent(75)) {
        sheet.require(
            call(dice.oneOf("<=", "<=", "<"), dice.between(-9, 0), variable, dice.between(1, 30)));
      }
    }
    terms.nesting = dice.oneOf(0, 0, 0, 1);
    for (int i = dice.between(1, 3); i > 0; i--) {
      sheet.require(
          dice.percent(50)
              ? call(terms.relation(), terms.row(4), terms.number())
              : terms.formula(1));
    }
    for (int i = dice.oneOf(1, 1, 2); i > 0; i--) {
      sheet.command(
          dice.oneOf("minimize", "maximize"),
          dice.percent(50) ? terms.row(3) : dice.percent(25) ? terms.integer(1) : terms.real(1));
    }
  }

  static void quantified(Dice dice, Sheet sheet) {
    Reals terms = new Reals(dice, sheet, dice.between(1, 2), dice.oneOf(0, 0, 1));
    terms.nesting = dice.between(1, 3);
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(50)
                ? terms.formula(1)
                : call("or", terms.formula(0), terms.quantifier(dice.between(0, 2))));
  }

  private String relation() {
    return dice.oneOf("<", "<=", ">", ">=", "<", "<=", "=", "distinct");
  }

  private String number() {
    String size =
        dice.percent(50)
            ? dice.between(0, 3) + ".0"
            : call("/", dice.between(1, 7) + ".0", dice.between(2, 4) + ".0");
    return dice.percent(35) ? call("-", size) : size;
  }

  private String row(int size) {
    return call(
        "+",
        Stream.concat(reals.stream(), integers.stream().map(name -> call("to_real", name)))
            .map(term -> call("*", dice.signed(size), term))
            .toList());
  }

  private String quantifier(int depth) {
    boolean whole = dice.percent(integers.isEmpty() ? 10 : 40);
    List<String> kind = whole ? integers : reals;
    String name = sheet.fresh("v");
    kind.addAll(List.of(name, name));
    nesting--;
    String body = formula(depth);
    nesting++;
    kind.removeIf(name::equals);
    return call(
        dice.oneOf("forall", "exists"), "(" + call(name, whole ? "Int" : "Real") + ")", body);
  }

  private String formula(int depth) {
    if (nesting > 0 && dice.percent(depth > 0 ? 30 : 8)) {
      return quantifier(Math.max(0, depth - dice.between(0, 1)));
    }
    return switch (depth <= 0 ? dice.between(4, 15) : dice.between(0, 5)) {
      case 0, 1 ->
          call(dice.oneOf("and", "or", "or", "=>", "xor"), formula(depth - 1), formula(depth - 1));
      case 2 -> call("and", formula(depth - 1), formula(depth - 1), formula(depth - 1));
      case 3 -> call("not", formula(depth - 1));
      case 6 ->
          integers.isEmpty()
              ? call("distinct", real(0), real(0), real(0))
              : call("is_int", real(0));
      case 7 ->
          integers.isEmpty()
              ? call("=", dice.pick(reals), real(1))
              : call(relation(), integer(0), integer(1));
      default ->
          call(
              relation(),
              real(depth + dice.between(0, 1)),
              dice.percent(50) ? number() : real(depth));
    };
  }

  private String integer(int depth) {
    return integers.isEmpty() || (depth > 0 && dice.percent(50))
        ? call("to_int", real(depth - 1))
        : dice.percent(20)
            ? call("mod", dice.pick(integers), dice.between(2, 3))
            : dice.pick(integers);
  }

  private String real(int depth) {
    if (depth <= 0) {
      return switch (dice.between(0, 7)) {
        case 0 -> call("+", dice.pick(reals), number());
        case 1 -> call("*", number(), dice.pick(reals));
        case 2, 3 ->
            integers.isEmpty()
                ? call("-", dice.pick(reals), dice.pick(reals))
                : call("to_real", dice.pick(integers));
        default -> dice.pick(reals);
      };
    } else if (!functions.isEmpty() && dice.percent(40)) {
      return call(
          "*", "1.0", call(dice.pick(functions), dice.percent(15) ? number() : real(depth - 1)));
    }
    return switch (dice.between(0, 9)) {
      case 0, 1 ->
          call(
              "ite",
              formula(depth - 1),
              dice.percent(30) ? number() : real(depth - 1),
              dice.percent(30) ? number() : real(depth - 1));
      case 2 ->
          call(
              "/",
              real(depth - 1),
              dice.between(nesting > 0 || functions.isEmpty() ? 1 : 0, 3) + ".0");
      case 3 -> call(dice.oneOf("-", "abs"), real(depth - 1));
      case 4 -> integers.isEmpty() ? real(0) : call("to_real", integer(depth));
      default -> call(dice.oneOf("+", "-"), real(depth - 1), real(depth - 1));
    };
  }
}
