package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;
import static org.parikhsmt.fuzz.generate.Sheet.number;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.fuzz.generate.RandomTerms.Mix;

/** Small formulas that between them use every operator, in the shapes that rewriting looks for. */
final class Formulas {
  private Formulas() {}

  /** Every connective, over shared atoms, with {@code let} and defined functions. */
  static void connectives(Dice dice, Sheet sheet) {
    RandomTerms terms = new RandomTerms(dice, sheet, new Mix(15, 5, 0, dice.oneOf(0, 20)));
    terms.declare(dice.between(1, 4), dice.between(0, 3), dice.oneOf(0, 50, 100));
    for (int i = dice.between(-1, 3); i > 0; i--) {
      terms.define();
    }
    for (int i = dice.between(2, 7); i > 0; i--) {
      sheet.require(dice.percent(25) ? definition(dice, terms) : terms.formula(dice.between(1, 3)));
    }
  }

  /** A top-level equality that invites substitution, though it may be circular. */
  static String definition(Dice dice, RandomTerms terms) {
    if (!terms.booleans().isEmpty() && dice.percent(30)) {
      return call("=", dice.pick(terms.booleans()), terms.formula(1));
    }
    String defined = terms.variable();
    String value = terms.integer(dice.between(0, 2));
    return dice.percent(50) ? call("=", defined, value) : call("=", value, defined);
  }

  /**
   * {@code div}, {@code mod}, {@code abs} and {@code divisible}, by numbers of either sign or 0.
   */
  static void division(Dice dice, Sheet sheet) {
    RandomTerms terms = new RandomTerms(dice, sheet, new Mix(8, 60, dice.oneOf(0, 0, 15, 60), 5));
    terms.declare(dice.between(1, 3), dice.between(0, 1), dice.oneOf(0, 70));
    if (dice.percent(15)) {
      // Division by zero is a function: equal dividends give equal results.
      String operator = dice.oneOf("div", "mod");
      String left = terms.integer(dice.between(0, 1));
      String right = terms.integer(0);
      String other = dice.percent(80) ? operator : "mod";
      sheet.require(call("distinct", call(operator, left, 0), call(other, right, 0)));
      sheet.require(call("<=", right, left, call("+", right, dice.between(0, 1))));
    }
    for (int i = dice.between(1, 4); i > 0; i--) {
      sheet.require(dice.percent(75) ? terms.atom(dice.between(1, 2)) : terms.formula(2));
    }
  }

  /** Nests with constant leaves, branches that share a part, and flattened conditionals. */
  static void conditionals(Dice dice, Sheet sheet) {
    RandomTerms terms = new RandomTerms(dice, sheet, new Mix(30, 0, 0, 0));
    terms.declare(dice.between(1, 3), dice.between(1, 3), 50);
    int step = dice.oneOf(1, 1, 2, 4, 256);
    int offset = dice.oneOf(0, 0, 1, -3);
    List<String> leaves = new ArrayList<>();
    for (int k = -1; k <= 3; k++) {
      leaves.add(number(offset + k * step));
    }
    List<String> nests = new ArrayList<>();
    for (int i = dice.between(1, 4); i > 0; i--) {
      nests.add(
          switch (dice.between(0, 3)) {
            case 0 -> sharing(dice, terms, terms.integer(0), step, dice.between(1, 3));
            case 1 -> flattened(dice, sheet, terms, step, leaves);
            default -> nest(dice, terms, leaves, dice.between(1, 4));
          });
      if (dice.percent(40)) {
        // Later nests take this one as a leaf, which makes a graph of the tree.
        String name = sheet.fresh("n");
        sheet.command("define-fun", name, "()", "Int", nests.remove(nests.size() - 1));
        nests.add(name);
        leaves.add(name);
      }
    }
    for (int i = dice.between(2, 5); i > 0; i--) {
      String left = dice.pick(nests);
      if (dice.percent(25)) {
        left = call("+", call("*", dice.nonZero(3), left), dice.pick(nests));
      }
      String right =
          dice.percent(20) ? terms.integer(0) : dice.pick(dice.percent(70) ? leaves : nests);
      String atom = call(dice.oneOf("=", "=", "distinct", "<=", ">"), left, right);
      sheet.require(
          dice.percent(70) ? atom : call(dice.oneOf("or", "xor"), atom, terms.formula(0)));
    }
  }

  private static String nest(Dice dice, RandomTerms terms, List<String> leaves, int depth) {
    if (depth <= 0) {
      return dice.percent(4) ? terms.variable() : dice.pick(leaves);
    }
    String condition =
        dice.percent(20) ? call("=", dice.pick(leaves), dice.pick(leaves)) : terms.formula(0);
    return call(
        "ite",
        condition,
        nest(dice, terms, leaves, depth - dice.between(1, 3)),
        nest(dice, terms, leaves, depth - 1));
  }

  private static String sharing(Dice dice, RandomTerms terms, String shared, int step, int depth) {
    if (depth <= 0) {
      String part = dice.percent(8) ? call("*", dice.signed(2), shared) : shared;
      return dice.percent(25) ? part : call(dice.oneOf("+", "-"), part, step * dice.signed(3));
    }
    String condition =
        dice.percent(50) ? call("<", shared, step * dice.between(0, 3)) : terms.formula(0);
    return call(
        "ite",
        condition,
        sharing(dice, terms, shared, step, depth - dice.between(1, 2)),
        sharing(dice, terms, shared, step, depth - 1));
  }

  /** A variable defined by two clauses; at times their conditions do not quite match. */
  private static String flattened(
      Dice dice, Sheet sheet, RandomTerms terms, int step, List<String> leaves) {
    String condition = terms.formula(0);
    String opposite = dice.percent(12) ? terms.formula(0) : condition;
    String shared = terms.integer(0);
    boolean constants = dice.percent(40);
    String first = constants ? dice.pick(leaves) : shared;
    String second = constants ? dice.pick(leaves) : call("+", shared, step * dice.nonZero(2));
    String name = terms.declareInteger();
    String then = call("=", name, first);
    String otherwise = dice.percent(50) ? call("=", name, second) : call("=", second, name);
    switch (dice.between(0, 3)) {
      case 0 -> sheet.require(call("ite", condition, then, otherwise));
      case 1 ->
          sheet.require(
              call(
                  "and",
                  call("=>", condition, then),
                  call("=>", call("not", opposite), otherwise)));
      default -> {
        sheet.require(call("or", call("not", condition), then));
        sheet.require(call("or", otherwise, opposite));
      }
    }
    return name;
  }

  /** Any formula over a box of at most 1,000 points, which brute force can count. */
  static void counting(Dice dice, Sheet sheet) {
    countable(dice, sheet, dice.percent(40), 0);
  }

  /** The same with quantifiers that brute force can spell out. */
  static void boundedQuantifiers(Dice dice, Sheet sheet) {
    countable(dice, sheet, false, dice.between(1, 3));
  }

  private static void countable(Dice dice, Sheet sheet, boolean linear, int nesting) {
    RandomTerms terms = new RandomTerms(dice, sheet, new Mix(15, 20, 0, 5));
    terms.allowQuantifiers(nesting, true);
    int n = dice.between(1, 4);
    int booleans = linear ? 0 : dice.between(0, 2);
    int most = n == 1 ? 40 : n == 2 ? 12 : n == 3 ? 5 : 2;
    List<String> names = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      names.add(terms.declareInteger());
      int low = dice.signed(4);
      sheet.command("assert", call("<=", low, names.get(i), low + dice.between(0, most)));
    }
    terms.declare(0, booleans, 0);
    Rows rows = new Rows(dice, sheet, names);
    for (int i = dice.between(1, 3); i > 0; i--) {
      if (linear) {
        Vector row = rows.random(4, 70);
        Vector near = Vector.of(n, k -> dice.between(0, 3));
        sheet.require(rows.compare(dice.oneOf("<=", "<=", ">", "="), row, row.dot(near)));
      } else {
        int depth = dice.between(1, 2);
        sheet.require(nesting > 0 && i == 1 ? terms.quantified(depth) : terms.formula(depth));
      }
    }
  }
}
