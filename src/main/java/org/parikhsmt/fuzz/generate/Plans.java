package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.util.ArrayList;
import java.util.List;

/**
 * Small planning models, with integers or reals for the amounts: what branch and cut is made for.
 */
final class Plans {
  private final Dice dice;
  private final Sheet sheet;
  private final boolean reals;
  private final List<String> costs = new ArrayList<>();

  private Plans(Dice dice, Sheet sheet) {
    this.dice = dice;
    this.sheet = sheet;
    reals = dice.percent(50);
  }

  static void model(Dice dice, Sheet sheet) {
    Plans plans = new Plans(dice, sheet);
    List<String> shared = new ArrayList<>();
    for (int part = dice.between(1, 2); part > 0; part--) {
      shared.addAll(dice.percent(60) ? plans.lots() : plans.assignment());
    }
    for (int row = dice.between(0, 3); row > 0; row--) {
      List<String> terms =
          shared.stream()
              .filter(term -> dice.percent(60))
              .map(term -> call("*", plans.factor(), term))
              .toList();
      sheet.require(
          call(dice.oneOf("<=", "<=", ">="), Sheet.fold("+", "0", terms), dice.between(3, 90)));
    }
    if (dice.percent(85)) {
      sheet.command("minimize", call("+", plans.costs));
    } else {
      sheet.require(call("<=", call("+", plans.costs), dice.between(10, 150)));
    }
  }

  private String factor() {
    return dice.between(1, 9) + (reals && dice.percent(40) ? "." + dice.between(1, 999) : "");
  }

  /** At least zero, and mostly without an upper bound. */
  private String amount() {
    String amount = reals ? sheet.declare(sheet.fresh("r"), "Real") : sheet.integer();
    sheet.require(
        dice.percent(70) ? call(">=", amount, 0) : call("<=", 0, amount, call("*", 4, factor())));
    return amount;
  }

  /** Demands are met from stock, or from a lot with a fixed cost. */
  private List<String> lots() {
    List<String> made = new ArrayList<>();
    String stock = "0";
    for (int period = dice.between(2, 5); period > 0; period--) {
      String lot = amount();
      String next = amount();
      sheet.require(call("=", call("+", stock, lot), call("+", next, factor())));
      String setUp = dice.percent(30) ? call(">", lot, 0) : sheet.bool();
      sheet.require(
          call(
              "<=",
              lot,
              setUp.startsWith("(") ? "30" : call("ite", setUp, dice.between(8, 40), 0)));
      costs.add(call("ite", setUp, dice.between(5, 30), 0));
      String excess = call("-", next, dice.between(0, 4));
      costs.add(
          call(
              "*",
              factor(),
              dice.oneOf(
                  next, next, call("abs", excess), call("ite", call(">=", excess, 0), excess, 0))));
      made.add(lot);
      stock = next;
    }
    return made;
  }

  /** Each task takes a slot, at a price; some pairs should not share one. */
  private List<String> assignment() {
    List<String> tasks = sheet.integers(dice.between(3, 6));
    List<String> uses = new ArrayList<>();
    int last = dice.between(1, 3);
    for (int i = 0; i < tasks.size(); i++) {
      sheet.require(call("<=", 0, tasks.get(i), last));
      uses.add(
          call("ite", call(dice.oneOf("=", "=", "<="), tasks.get(i), dice.between(0, last)), 1, 0));
      costs.add(call("*", dice.signed(9), uses.get(i)));
      for (String other : tasks.subList(0, i)) {
        if (dice.percent(15)) {
          sheet.require(call("distinct", tasks.get(i), other));
        } else if (dice.percent(60)) {
          costs.add(call("ite", call("=", tasks.get(i), other), dice.between(1, 9), 0));
        }
      }
    }
    return uses;
  }
}
