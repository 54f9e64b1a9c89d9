package org.parikhsmt.fuzz.generate;

import static org.parikhsmt.fuzz.generate.Sheet.call;
import static org.parikhsmt.fuzz.generate.Sheet.fold;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Combinatorial problems, some large enough for clause learning and restarts. */
final class Puzzles {
  private Puzzles() {}

  /** Rows over 0/1 variables: clauses, cardinalities, knapsacks and pigeonholes. */
  static void pseudoBoolean(Dice dice, Sheet sheet) {
    if (dice.percent(12)) {
      pigeons(dice, sheet);
      return;
    }
    int n = dice.between(3, dice.oneOf(8, 8, 20));
    Rows rows = new Rows(dice, sheet, bits(dice, sheet, n));
    for (int j = dice.between(n / 2 + 1, 3 * n / 2); j > 0; j--) {
      Vector row = rows.random(dice.oneOf(1, 1, 3, 20), dice.oneOf(150, 250, 500) / n);
      int least = row.entries().stream().mapToInt(c -> Math.min(0, c.intValue())).sum();
      int most = row.entries().stream().mapToInt(c -> Math.max(0, c.intValue())).sum();
      if (dice.percent(10)) {
        rows.equal(row, row.dot(Vector.of(n, i -> dice.between(0, 1))));
      } else {
        int above = dice.percent(50) ? 1 : dice.between(1, Math.max(1, 2 * (most - least) / 3));
        rows.atLeast(row, BigInteger.valueOf(least + above));
      }
    }
  }

  /** Terms that are 0 or 1; a few integer ones are not, to tempt a solver that assumes so. */
  private static List<String> bits(Dice dice, Sheet sheet, int count) {
    int booleanPercent = dice.oneOf(0, 0, 30, 100);
    List<String> bits = new ArrayList<>();
    while (bits.size() < count) {
      if (dice.percent(booleanPercent)) {
        bits.add(call("ite", sheet.bool(), 1, 0));
        continue;
      }
      String x = sheet.integer();
      bits.add(x);
      sheet.require(
          switch (dice.between(0, 29)) {
            case 0 -> call("<=", dice.signed(1), x, dice.between(1, 2));
            case 1, 2, 3 -> call("or", call("=", x, 0), call("=", x, 1));
            default -> call("and", call(">=", x, 0), call("<=", x, 1));
          });
    }
    return bits;
  }

  private static void pigeons(Dice dice, Sheet sheet) {
    int holes = dice.between(2, 5);
    int pigeons = holes + dice.between(0, 1);
    List<String> sits = bits(dice, sheet, pigeons * holes);
    for (int p = 0; p < pigeons; p++) {
      sheet.require(call(">=", call("+", sits.subList(p * holes, (p + 1) * holes)), 1));
    }
    boolean pairwise = dice.percent(50);
    for (int h = 0; h < holes; h++) {
      List<String> guests = new ArrayList<>();
      List<String> limits = new ArrayList<>();
      for (int p = 0; p < pigeons; p++) {
        String guest = sits.get(p * holes + h);
        guests.forEach(other -> limits.add(call("<=", call("+", other, guest), 1)));
        guests.add(guest);
      }
      sheet.require(pairwise ? fold("and", "true", limits) : call("<=", call("+", guests), 1));
    }
  }

  /** Clauses over constraints {@code x - y <= c}, and {@code distinct} in a tight range. */
  static void difference(Dice dice, Sheet sheet) {
    int n = dice.between(2, 7);
    List<String> xs = sheet.integers(n);
    if (dice.percent(30)) {
      int values = Math.max(1, Math.min(n, 5) + dice.signed(1));
      xs.forEach(x -> sheet.require(call("<=", 1, x, values)));
      sheet.require(call("distinct", dice.some(xs, 5)));
    }
    int width = dice.between(1, 3);
    for (int j = dice.between(n, n + n * width); j > 0; j--) {
      List<String> clause = new ArrayList<>();
      for (int k = dice.between(1, width); k > 0; k--) {
        List<String> pair = dice.some(xs, 2);
        String relation = dice.oneOf("<=", "<=", "<=", "<", "=", "distinct");
        clause.add(call(relation, call("-", pair), dice.between(-3, 5)));
      }
      sheet.require(fold("or", "false", clause));
    }
  }

  /** Ten to thirty variables and enough choices for hundreds of conflicts. */
  static void search(Dice dice, Sheet sheet) {
    switch (dice.between(0, 9)) {
      case 0, 1, 2 -> jobShop(dice, sheet);
      case 3 -> colouring(dice, sheet);
      default -> clauses(dice, sheet);
    }
  }

  /** Colours a dense graph: symmetric, so a refutation takes thousands of conflicts. */
  private static void colouring(Dice dice, Sheet sheet) {
    int colours = dice.between(5, 6);
    List<String> vertices = sheet.integers(dice.between(10, 14));
    for (int i = 0; i < vertices.size(); i++) {
      List<String> edges = new ArrayList<>(List.of(call("<=", 1, vertices.get(i), colours)));
      for (int k = 0; k < i; k++) {
        if (dice.percent(74)) {
          edges.add(call("distinct", vertices.get(k), vertices.get(i)));
        }
      }
      sheet.require(fold("and", "true", edges));
    }
  }

  private static void jobShop(Dice dice, Sheet sheet) {
    record Task(String start, int length) {}
    int machines = dice.between(2, 4);
    int jobs = dice.between(5, 7);
    List<List<Task>> queues = new ArrayList<>();
    while (queues.size() < machines) {
      queues.add(new ArrayList<>());
    }
    List<String> ends = new ArrayList<>();
    for (int job = 0; job < jobs; job++) {
      String ready = "0";
      for (List<Task> queue : dice.shuffled(queues)) {
        Task task = new Task(sheet.integer(), dice.between(1, 9));
        sheet.require(call(">=", task.start(), ready));
        ready = call("+", task.start(), task.length());
        for (Task other : queue) {
          String after = call(">=", call("-", task.start(), other.start()), other.length());
          sheet.require(call("or", after, call(">=", other.start(), ready)));
        }
        queue.add(task);
      }
      ends.add(ready);
    }
    int load =
        queues.stream().mapToInt(q -> q.stream().mapToInt(Task::length).sum()).max().orElseThrow();
    int deadline = load + dice.between(-1, 2 * machines - 2);
    ends.forEach(end -> sheet.require(call("<=", end, deadline)));
  }

  /** Random three-literal clauses near the threshold, over Booleans and short rows. */
  private static void clauses(Dice dice, Sheet sheet) {
    int n = dice.between(6, 12);
    Rows rows = Rows.declare(dice, sheet, n);
    int reach = dice.oneOf(0, 3, 10);
    for (int i = 0; i < n && reach > 0; i++) {
      rows.range(i, -reach, reach);
    }
    List<String> atoms = new ArrayList<>();
    for (int i = dice.between(4, 18); i > 0; i--) {
      atoms.add(sheet.bool());
    }
    for (int i = dice.between(3 * n, 6 * n); i > 0; i--) {
      String name = sheet.fresh("c");
      String relation = dice.percent(12) ? "=" : "<=";
      BigInteger side = BigInteger.valueOf(dice.signed(4));
      String atom = rows.compare(relation, rows.random(3, 130 / n), side);
      sheet.command("define-fun", name, "()", "Bool", atom);
      atoms.add(name);
    }
    List<String> clauses = new ArrayList<>();
    for (int j = atoms.size() * dice.between(28, 38) / 10; j > 0; j--) {
      List<String> clause = new ArrayList<>();
      while (clause.size() < 3) {
        clause.add(dice.percent(50) ? dice.pick(atoms) : call("not", dice.pick(atoms)));
      }
      clauses.add(call("or", clause));
      if (clauses.size() == 6 || j == 1) {
        sheet.require(fold("and", "true", clauses));
        clauses.clear();
      }
    }
  }
}
