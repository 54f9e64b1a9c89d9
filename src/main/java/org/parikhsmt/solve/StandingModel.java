package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * A model that is kept from check to check, with the value of every subterm of a stack of formulas.
 * When variables change, only the terms above them are evaluated again, as far as values change.
 */
final class StandingModel {
  /** A subterm. Its users are listed oldest first, and are all younger than itself. */
  private static final class Cell {
    final Expr term;
    final int age;
    final Cell[] arguments;
    final List<Cell> users = new ArrayList<>(2);
    Value value = Value.Truth.FALSE;

    /** How many of the formulas demand that it be false, and that it be true. */
    final int[] demands = new int[2];

    /** For a junction, the argument that last decided it. */
    int witness;

    boolean queued;

    Cell(Expr term, int age, Cell[] arguments) {
      this.term = term;
      this.age = age;
      this.arguments = arguments;
    }

    boolean isViolated() {
      return demands[value == Value.Truth.TRUE ? 0 : 1] > 0;
    }
  }

  private final Map<Expr, Cell> byTerm = new HashMap<>();
  private final List<Cell> cells = new ArrayList<>();

  /** The cells that read the model: variables and applications. */
  private final List<Cell> inputs = new ArrayList<>();

  private final List<Fact> demanded = new ArrayList<>();

  /** For each formula, the numbers of cells and of demands before it. */
  private final IntList marks = new IntList();

  private final Set<Cell> violated = new LinkedHashSet<>();
  private final PriorityQueue<Cell> stale = new PriorityQueue<>((a, b) -> a.age - b.age);
  private Valuation model;

  StandingModel(Valuation model) {
    this.model = model;
  }

  Valuation model() {
    return model;
  }

  /** Whether the model satisfies all the formulas. */
  boolean holds() {
    return violated.isEmpty();
  }

  int subterms() {
    return cells.size();
  }

  void add(Expr formula, Budget budget) {
    marks.add(cells.size());
    marks.add(demanded.size());
    int first = demanded.size();
    Fact.of(formula).split(new HashSet<>(), demanded, budget);
    for (Fact fact : demanded.subList(first, demanded.size())) {
      Walk.postOrder(fact.formula(), byTerm::containsKey, e -> addCell(e, budget));
      demand(fact, 1);
    }
  }

  private void addCell(Expr e, Budget budget) {
    Cell cell = new Cell(e, cells.size(), new Cell[e.arity()]);
    for (int i = 0; i < e.arity(); i++) {
      cell.arguments[i] = cell(e.arg(i));
      cell.arguments[i].users.add(cell);
    }
    cell.value = compute(cell, budget);
    byTerm.put(e, cell);
    cells.add(cell);
    if (isInput(e)) {
      inputs.add(cell);
    }
  }

  private static boolean isInput(Expr e) {
    return e.op() == Op.VARIABLE || e.possibleFunction() != null;
  }

  private Cell cell(Expr e) {
    return requireNonNull(byTerm.get(e));
  }

  private void demand(Fact fact, int change) {
    Cell cell = cell(fact.formula());
    cell.demands[fact.truth() ? 1 : 0] += change;
    judge(cell);
  }

  private void judge(Cell cell) {
    if (cell.isViolated()) {
      violated.add(cell);
    } else if (!violated.isEmpty()) {
      violated.remove(cell);
    }
  }

  /** Keeps only the first formulas. */
  void truncate(int count) {
    if (2 * count >= marks.size()) {
      return;
    }
    while (demanded.size() > marks.get(2 * count + 1)) {
      demand(demanded.remove(demanded.size() - 1), -1);
    }
    while (cells.size() > marks.get(2 * count)) {
      Cell cell = cells.remove(cells.size() - 1);
      byTerm.remove(cell.term);
      for (Cell argument : cell.arguments) {
        argument.users.remove(argument.users.size() - 1);
      }
      if (isInput(cell.term)) {
        inputs.remove(inputs.size() - 1);
      }
    }
    marks.truncate(2 * count);
  }

  void replace(Valuation next, Budget budget) {
    model = next;
    update(inputs, budget);
  }

  /** Gives some of the formulas' variables new values. */
  void change(Map<Expr, BigInteger> values, Budget budget) {
    model = model.with(values);
    update(values.keySet().stream().map(this::cell).toList(), budget);
  }

  private void update(List<Cell> changed, Budget budget) {
    for (Cell cell : changed) {
      if (cell.arguments.length == 0) {
        refresh(cell, budget);
      } else {
        enqueue(cell);
      }
    }
    for (Cell cell = stale.poll(); cell != null; cell = stale.poll()) {
      cell.queued = false;
      refresh(cell, budget);
    }
  }

  private void refresh(Cell cell, Budget budget) {
    Value value = compute(cell, budget);
    if (value.equals(cell.value)) {
      return;
    }
    cell.value = value;
    if (cell.term.isBool()) {
      judge(cell);
    }
    budget.spend(5L * cell.users.size());
    for (Cell user : cell.users) {
      // Should the witness change later, it will queue the user itself.
      if (!hasWitness(user) || user.arguments[user.witness] == cell) {
        enqueue(user);
      }
    }
  }

  private void enqueue(Cell cell) {
    if (!cell.queued) {
      cell.queued = true;
      stale.add(cell);
    }
  }

  private static boolean hasWitness(Cell cell) {
    return cell.term.op() == (cell.value == Value.Truth.FALSE ? Op.AND : Op.OR);
  }

  private Value compute(Cell cell, Budget budget) {
    Value[] values = new Value[cell.arguments.length];
    Value.Truth deciding = Value.Truth.of(cell.term.op() == Op.OR);
    long work = 40;
    for (int i = values.length - 1; i >= 0; i--) {
      values[i] = cell.arguments[i].value;
      cell.witness = values[i] == deciding ? i : cell.witness;
      work += 10 + Evaluator.bits(values[i]);
    }
    budget.spend(work);
    return Evaluator.step(cell.term, values, model);
  }

  /**
   * The problem that is left if only the variables near the violated formulas may change: the
   * formulas above those, with all else at its value. Null if it has a function, or too many
   * subterms.
   */
  @Nullable List<Expr> neighbourhood(int radius, int most, Exprs exprs) {
    Set<Cell> above = violated;
    for (int ring = 0; above != null && ring < radius; ring++) {
      Set<Cell> below = reach(above, cell -> Arrays.asList(cell.arguments), most);
      above =
          below == null
              ? null
              : reach(
                  below.stream().filter(cell -> isInput(cell.term)).toList(),
                  cell -> cell.users,
                  most);
    }
    if (above == null
        || !above.containsAll(violated)
        || above.stream()
            .anyMatch(
                cell -> cell.term.possibleFunction() != null || cell.term.contains(Trait.ARRAY))) {
      return null;
    }
    Map<Expr, Expr> images = new HashMap<>();
    List<Expr> formulas = new ArrayList<>();
    for (Cell cell : above.stream().sorted((a, b) -> a.age - b.age).toList()) {
      Expr image =
          exprs.rebuild(cell.term, arg -> images.computeIfAbsent(arg, e -> constant(e, exprs)));
      images.put(cell.term, image);
      for (int truth = 0; truth < 2; truth++) {
        if (cell.demands[truth] > 0) {
          formulas.add(new Fact(image, truth == 1).term(exprs));
        }
      }
    }
    return formulas;
  }

  private Expr constant(Expr e, Exprs exprs) {
    return exprs.constant(e.sort(), cell(e).value);
  }

  private static @Nullable Set<Cell> reach(
      Collection<Cell> start, Function<Cell, List<Cell>> next, int most) {
    Set<Cell> seen = new LinkedHashSet<>(start);
    Deque<Cell> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      Cell cell = open.pop();
      if (cell.term.isOpaque() || seen.size() + next.apply(cell).size() > most) {
        return null;
      }
      next.apply(cell).stream().filter(seen::add).forEach(open::push);
    }
    return seen;
  }
}
