package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.parikhsmt.fuzz.generate.RandomTerms.Mix;

/** Scripts with scopes, several checks and assumptions, in which stale state would show. */
final class Dialogues {
  private final Dice dice;
  private final Sheet sheet;
  private final Deque<RandomTerms> scopes = new ArrayDeque<>();
  private final List<String> reusable = new ArrayList<>();
  private final Rows rows;
  private final int rowPercent;

  private Dialogues(Dice dice, Sheet sheet) {
    this.dice = dice;
    this.sheet = sheet;
    RandomTerms terms = new RandomTerms(dice, sheet, new Mix(15, dice.oneOf(0, 0, 25), 10, 5));
    List<String> names = new ArrayList<>();
    for (int i = dice.between(2, 4); i > 0; i--) {
      names.add(terms.declareInteger());
    }
    terms.declare(0, dice.between(1, 3), 0);
    rows = new Rows(dice, sheet, names);
    rowPercent = dice.oneOf(0, 40, 100);
    scopes.push(terms);
    for (int i = dice.between(2, 6); i > 0; i--) {
      reusable.add(constraint());
    }
  }

  static void incremental(Dice dice, Sheet sheet) {
    Dialogues dialogue = new Dialogues(dice, sheet);
    if (dice.percent(60)) {
      dialogue.rows.bounds(Vector.zero(dialogue.rows.width()), 4);
    }
    for (int round = dice.between(2, 6); round > 0; round--) {
      dialogue.move();
      for (int i = dice.between(0, 3); i > 0; i--) {
        dialogue.add();
      }
      dialogue.check();
    }
  }

  /**
   * Hard integer systems whose rows are switched on and off, so that the Boolean search depends on
   * the integer core's explanations, and keeps what it learnt from one check to the next.
   */
  static void guarded(Dice dice, Sheet sheet) {
    List<BiConsumer<Dice, Sheet>> systems =
        List.of(
            Knapsacks::equations,
            Knapsacks::equations,
            Knapsacks::parity,
            Knapsacks::big,
            Polyhedra::planted,
            Polyhedra::unbounded,
            Polyhedra::thin);
    List<String> guards = Stream.generate(sheet::bool).limit(dice.between(2, 4)).toList();
    for (int i = 0; i < guards.size(); i++) {
      for (int k = 0; k < i; k++) {
        sheet.require(call("or", guards.get(k), guards.get(i)));
      }
    }
    sheet.guardWith(guards);
    dice.pick(systems).accept(dice, sheet);
    boolean second = dice.percent(25);
    if (second) {
      sheet.command("push", 1);
      dice.pick(systems).accept(dice, sheet);
    }
    for (int round = dice.between(2, 3); round > 0; round--) {
      List<String> assumed = dice.some(guards, guards.size() - dice.oneOf(0, 0, 1, 2));
      sheet.command("check-sat-assuming", "(" + String.join(" ", assumed) + ")");
      if (second) {
        sheet.command("pop", 1);
        sheet.command("check-sat");
        second = false;
      }
    }
  }

  private void move() {
    if (dice.percent(3)) {
      pop(scopes.size() - 1);
      sheet.command("reset-assertions");
    } else if (scopes.size() > 1 && dice.percent(60)) {
      pop(dice.between(1, scopes.size() - 1));
    }
    if (dice.percent(70)) {
      int count = dice.oneOf(1, 1, 1, 2);
      sheet.command("push", count);
      for (int i = 0; i < count; i++) {
        scopes.push(scopes.element().inner());
      }
    }
  }

  private void pop(int count) {
    sheet.command("pop", count);
    for (int i = 0; i < count; i++) {
      scopes.pop();
    }
  }

  private void add() {
    RandomTerms terms = scopes.element();
    switch (dice.between(0, 11)) {
      case 0 -> {
        String value = terms.integer(1);
        sheet.require(call("=", terms.declareInteger(), value));
      }
      case 1 -> terms.define();
      case 2 -> sheet.require(Formulas.definition(dice, terms));
      case 3, 4 -> sheet.require(call(dice.oneOf("=>", "="), literal(), constraint()));
      // The same formula comes back after a pop, or its negation does.
      case 5, 6 -> sheet.require(dice.pick(reusable));
      case 7 -> sheet.require(call("not", dice.pick(reusable)));
      default -> sheet.require(constraint());
    }
  }

  private String constraint() {
    if (!dice.percent(rowPercent)) {
      return scopes.element().formula(dice.between(0, 2));
    }
    BigInteger side = BigInteger.valueOf(dice.signed(9));
    return rows.compare(dice.oneOf("<=", ">=", "="), rows.random(6, 50), side);
  }

  private String literal() {
    String name = dice.pick(scopes.element().booleans());
    return dice.percent(65) ? name : call("not", name);
  }

  private void check() {
    if (dice.percent(55)) {
      sheet.command("check-sat");
      return;
    }
    List<String> literals = new ArrayList<>();
    for (int i = dice.between(0, 3); i > 0; i--) {
      literals.add(literal());
    }
    sheet.command("check-sat-assuming", "(" + String.join(" ", literals) + ")");
  }

  /** Unrelated problems side by side, sometimes checked as they come. */
  static void parts(Dice dice, Sheet sheet) {
    List<BiConsumer<Dice, Sheet>> kinds =
        List.of(
            Knapsacks::equations,
            Polyhedra::planted,
            Polyhedra::slacks,
            Formulas::division,
            Formulas::conditionals,
            Puzzles::pseudoBoolean,
            Puzzles::difference);
    for (int i = dice.between(2, 3); i > 0; i--) {
      boolean scoped = dice.percent(25);
      if (scoped) {
        sheet.command("push", 1);
      }
      dice.pick(kinds).accept(dice, sheet);
      if (scoped || dice.percent(25)) {
        sheet.command("check-sat");
      }
      if (scoped) {
        sheet.command("pop", 1);
      }
    }
  }

  /** Rounds of some constraints and a check, in scopes and under assumptions. */
  static void converse(Dice dice, Sheet sheet, Supplier<String> constraint) {
    int depth = 0;
    for (int round = dice.oneOf(1, 1, 2, 4); round > 0; round--) {
      if (dice.percent(35)) {
        sheet.command("push", 1);
        depth++;
      }
      for (int i = dice.between(1, 4); i > 0; i--) {
        sheet.require(constraint.get());
      }
      if (dice.percent(25)) {
        String assumed = sheet.fresh("d");
        sheet.command("define-fun", assumed, "()", "Bool", constraint.get());
        sheet.command("check-sat-assuming", "(" + assumed + ")");
      } else {
        sheet.command("check-sat");
      }
      if (depth > 0 && round > 1 && dice.percent(60)) {
        sheet.command("pop", 1);
        depth--;
      }
    }
  }
}
