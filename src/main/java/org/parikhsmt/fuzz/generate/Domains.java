package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Problems as people write them by hand, in scopes and under assumptions. */
final class Domains {
  private final Dice dice;

  private final List<String> variables;
  private final Rows rows;

  private Domains(Dice dice, Sheet sheet, int count) {
    this.dice = dice;

    variables = sheet.integers(count);
    rows = new Rows(dice, sheet, variables);
  }

  /** Disequalities in every spelling, with rows and clauses, over small domains. */
  static void puzzle(Dice dice, Sheet sheet) {
    Domains puzzle = new Domains(dice, sheet, dice.between(3, 6));
    int low = dice.signed(3);
    int size = Math.max(2, puzzle.variables.size() + dice.signed(1));
    for (String x : puzzle.variables) {
      int from = low + dice.oneOf(0, 0, 0, 1);
      int to = low + size - 1 + dice.oneOf(0, 0, 0, -1, 3);
      sheet.require(
          switch (dice.between(0, 19)) {
            case 0 -> call(">=", x, from);
            case 1, 2 -> call("or", call("=", x, from), call("=", x, from + 2), call("=", x, to));
            default -> call("<=", from, x, to);
          });
    }
    Dialogues.converse(
        dice, sheet, () -> dice.percent(55) ? puzzle.disequalities() : puzzle.side(size));
  }

  /** A long {@code distinct} over variables with many values or no bounds. */
  static void wide(Dice dice, Sheet sheet) {
    Domains puzzle = new Domains(dice, sheet, dice.oneOf(3, 4, 6, 6, 26));
    for (String x : puzzle.variables) {
      if (dice.percent(60)) {
        sheet.require(call("<=", 0, x, dice.oneOf(2, 40, 5_000)));
      }
    }
    sheet.require(call("distinct", puzzle.variables));
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(20)
                ? call("distinct", puzzle.term(), puzzle.term(), puzzle.term())
                : call(dice.oneOf("<=", "<=", "="), puzzle.term(), puzzle.term()));
  }

  /** Equations for the automaton, one of them a choice, with clauses on their variables. */
  static void sideConditions(Dice dice, Sheet sheet) {
    Domains puzzle = new Domains(dice, sheet, dice.between(8, 12));
    puzzle.variables.forEach(x -> sheet.require(call("<=", 0, x, dice.oneOf(1, 1, 1, 2))));
    Vector point = puzzle.rows.plant(0, 1);
    Supplier<String> equation =
        () -> {
          Vector row = Vector.of(puzzle.variables.size(), i -> dice.between(1, 99));
          return puzzle.rows.compare("=", row, Rows.at(row, point, dice.oneOf(0, 0, 0, 1)));
        };
    Supplier<String> test = () -> call("=", dice.pick(puzzle.variables), dice.between(0, 1));
    sheet.require(equation.get());
    Dialogues.converse(
        dice,
        sheet,
        () ->
            dice.percent(30)
                ? call("or", equation.get(), equation.get())
                : call("or", test.get(), test.get()));
  }

  /** Pure difference logic, which a later scope may leave. */
  static void schedule(Dice dice, Sheet sheet) {
    Domains puzzle = new Domains(dice, sheet, dice.between(3, 8));
    int unit = dice.oneOf(1, 1, 1, 400_000_000);
    Supplier<String> atom =
        () ->
            call(
                dice.oneOf("<=", "<=", "<", ">=", "="),
                dice.percent(20)
                    ? dice.pick(puzzle.variables)
                    : call("-", dice.some(puzzle.variables, 2)),
                (long) unit * dice.signed(5));
    Dialogues.converse(
        dice,
        sheet,
        () -> {
          List<String> clauses = new ArrayList<>();
          for (int i = dice.between(1, 4); i > 0; i--) {
            clauses.add(dice.percent(25) ? atom.get() : call("or", atom.get(), atom.get()));
          }
          return dice.percent(3) ? puzzle.side(4) : Sheet.fold("and", "true", clauses);
        });
  }

  private String term() {
    List<String> pair = dice.some(variables, 2);
    return switch (dice.between(0, 11)) {
      case 0, 1 -> call("+", pair.get(0), dice.signed(3));
      case 2 -> call("-", pair);
      case 3 -> call("abs", call("-", pair));
      case 4 -> call(dice.oneOf("mod", "div", "*"), pair.get(0), dice.nonZero(3));
      case 5 ->
          dice.percent(50)
              ? Sheet.number(dice.signed(3))
              : call("ite", call("<", pair), pair.get(0), 1);
      default -> pair.get(0);
    };
  }

  private String disequalities() {
    List<String> some = dice.some(variables, dice.between(2, 7));
    if (dice.percent(35)) {
      return call("distinct", some);
    }
    if (dice.percent(40)) {
      return call("distinct", Stream.generate(this::term).limit(some.size()).toList());
    }
    List<String> pairs = new ArrayList<>();
    int style = dice.between(0, 2);
    for (int i = 0; i < some.size(); i++) {
      for (int k = 0; k < i; k++) {
        String difference = call("-", some.get(i), some.get(k));
        pairs.add(
            call(
                "not",
                style == 0
                    ? call("=", some.get(i), some.get(k))
                    : call("=", style == 1 ? difference : call("abs", difference), i - k)));
      }
    }
    return Sheet.fold("and", "true", pairs);
  }

  private String side(int size) {
    String row =
        rows.compare(
            dice.oneOf("=", "=", "<=", ">="),
            rows.random(dice.oneOf(1, 1, 3, 12), 50),
            BigInteger.valueOf(dice.signed(2 * size)));
    return dice.percent(65)
        ? row
        : call("or", row, call(dice.oneOf("=", "<", "distinct"), term(), term()));
  }
}
