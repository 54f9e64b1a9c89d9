package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Problems with objectives and soft constraints. */
final class Optima {
  private Optima() {}

  /** Any kind of problem, bounded or not, with objectives that come and go with its scopes. */
  static void mixed(Dice dice, Sheet sheet) {
    if (dice.percent(50)) {
      sheet.command("set-option", ":opt.priority", dice.oneOf("box", "box", "lex"));
    }
    sheet.beforeEachCheck(
        integers -> {
          for (int i = dice.oneOf(0, 1, 1, 1, 2, 3); i > 0; i--) {
            objective(dice, sheet, integers);
          }
        });
    List<BiConsumer<Dice, Sheet>> kinds =
        List.of(
            Knapsacks::equations,
            Knapsacks::big,
            Polyhedra::planted,
            Polyhedra::unbounded,
            Formulas::connectives,
            Formulas::conditionals,
            Formulas::division,
            Dialogues::incremental,
            Domains::puzzle,
            Domains::schedule);
    dice.pick(kinds).accept(dice, sheet);
  }

  /** A small bounded problem, asked until its front may have run out. */
  static void pareto(Dice dice, Sheet sheet) {
    sheet.command("set-option", ":opt.priority", "pareto");
    List<String> integers = sheet.integers(dice.between(2, 3));
    integers.forEach(x -> sheet.require(call("<=", dice.between(-1, 0), x, dice.between(1, 3))));
    for (int i = dice.between(0, 2); i > 0; i--) {
      sheet.require(condition(dice, sheet, integers));
    }
    for (int i = dice.between(2, 3); i > 0; i--) {
      objective(dice, sheet, integers);
    }
    for (int i = dice.between(2, 6); i > 0; i--) {
      sheet.command("check-sat");
    }
  }

  /** Knapsacks, covers and exact change, for the weighted automata and for branch and cut. */
  static void program(Dice dice, Sheet sheet) {
    int most = dice.oneOf(1, 1, 1, 3, 40, 0);
    int n = dice.between(3, most == 1 ? 14 : 6);
    Rows rows = Rows.declare(dice, sheet, n);
    for (int i = 0; i < n; i++) {
      if (most == 0) {
        rows.nonNegative(i);
      } else {
        rows.range(i, 0, most);
      }
    }
    Vector point = rows.plant(0, most == 0 ? dice.oneOf(3, 10_000) : most);
    int size = dice.oneOf(1, 9, 60);
    int low = dice.percent(20) ? -size : most == 0 ? 1 : 0;
    int kind = dice.between(0, 3);
    for (int j = dice.oneOf(1, 1, 2, 3, 6); j > 0; j--) {
      Vector row = Vector.of(n, i -> dice.between(low, size));
      switch (kind == 3 ? dice.between(0, 2) : kind) {
        case 0 -> rows.atMost(row, Rows.at(row, point, dice.between(0, size)));
        case 1 -> rows.atLeast(row, Rows.at(row, point, -dice.between(0, size)));
        default -> rows.equal(row, row.dot(point));
      }
    }
    if (dice.percent(30)) {
      rows.atMost(Vector.of(n, i -> 1), BigInteger.valueOf(dice.between(-1, 0)));
    }
    int cheapest = dice.oneOf(1, 1, -20);
    sheet.command(
        kind == 0 ? "maximize" : "minimize",
        rows.sum(Vector.of(n, i -> dice.between(cheapest, 30))));
  }

  /** A job shop, whose last end is to be early. */
  static void shop(Dice dice, Sheet sheet) {
    record Task(String start, int length, int machine) {}
    List<Task> tasks = new ArrayList<>();
    String end = sheet.integer();
    for (int job = dice.between(2, 4); job > 0; job--) {
      String ready = Sheet.number(dice.oneOf(0, 0, 3));
      for (int step = dice.between(1, 3); step > 0; step--) {
        Task task = new Task(sheet.integer(), dice.between(1, 9), dice.between(1, 2));
        sheet.require(call(">=", task.start(), ready));
        ready = call("+", task.start(), task.length());
        for (Task other : tasks) {
          if (other.machine() == task.machine() && dice.percent(95)) {
            sheet.require(
                call(
                    "or",
                    call("<=", ready, other.start()),
                    call(
                        ">=",
                        task.start(),
                        call("+", other.start(), other.length() + dice.oneOf(0, 0, 0, 1)))));
          }
        }
        tasks.add(task);
      }
      if (dice.percent(90)) {
        sheet.require(call("<=", ready, end));
      }
    }
    if (dice.percent(25)) {
      sheet.require(call("<=", 0, end, dice.between(3, 15)));
    }
    sheet.command("minimize", end);
  }

  private static void objective(Dice dice, Sheet sheet, List<String> integers) {
    if (dice.percent(30)) {
      for (int i = dice.between(1, 4); i > 0; i--) {
        String weight = dice.percent(30) ? "" : ":weight " + dice.between(0, 9);
        sheet.command(
            "assert-soft",
            condition(dice, sheet, integers),
            weight,
            dice.oneOf("", "", ":id g", ":id h"));
      }
      return;
    }
    String sum = sum(dice, sheet, integers);
    sheet.command(
        dice.oneOf("minimize", "maximize"),
        switch (dice.between(0, 11)) {
          case 0, 1, 2 -> dice.pick(integers);
          case 3 -> call("+", call("abs", sum), call("abs", dice.pick(integers)));
          case 4 -> call("ite", condition(dice, sheet, integers), sum, dice.signed(5));
          case 5 -> call(dice.oneOf("div", "mod"), sum, dice.nonZero(5));
          default -> sum;
        });
  }

  private static String sum(Dice dice, Sheet sheet, List<String> integers) {
    Rows rows = new Rows(dice, sheet, integers);
    return rows.sum(rows.random(dice.oneOf(1, 9), 60));
  }

  private static String condition(Dice dice, Sheet sheet, List<String> integers) {
    String atom =
        call(
            dice.oneOf("<=", ">", "=", "distinct"),
            dice.percent(50) ? dice.pick(integers) : sum(dice, sheet, integers),
            dice.signed(4));
    return dice.percent(25)
        ? call(dice.oneOf("or", "and", "xor", "="), atom, condition(dice, sheet, integers))
        : atom;
  }
}
