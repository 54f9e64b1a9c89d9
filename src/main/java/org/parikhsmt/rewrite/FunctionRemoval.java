package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Replaces each application by a variable, and says what congruence closure must know to make a
 * function of those. It runs before the passes. The closure hears only of Booleans that they cannot
 * replace, so they are free to eliminate any integer.
 */
public final class FunctionRemoval extends OperatorRemoval {
  /** The function's result at the operands is the variable. */
  public record Application(Expr function, List<Expr> operands, Expr result) {
    /** Whether all operands are numbers, as in the entry of a table. */
    public boolean isEntry() {
      return operands.stream().allMatch(Expr::isConstant);
    }
  }

  /**
   * Two terms are equal if a Boolean variable has some value. Truth values stand for themselves.
   *
   * @param exact whether they are equal only then
   */
  public record Link(Expr left, Expr right, Fact when, boolean exact) {}

  /** Both only grow, until a pop. */
  public final List<Application> applications = new ArrayList<>();

  public final List<Link> links = new ArrayList<>();

  /**
   * The operands and results, and the terms that equalities and {@code ite}s lead to from those.
   */
  private final Set<Expr> shared = new HashSet<>();

  private final List<Expr> order = new ArrayList<>();
  private final Set<Expr> linked = new HashSet<>();

  /**
   * The variable of each equality. Those of declared sorts, and of opaque results, are defined only
   * when a model needs that.
   */
  private final Map<List<Expr>, Expr> equalities = new HashMap<>();

  private final Set<Expr> defined = new HashSet<>();
  private final Set<Expr> walked = new HashSet<>();

  /**
   * For a term that is not shared yet: the equalities that it is a side of, and the {@code ite}s
   * that it is a branch of.
   */
  private final Map<Expr, List<Expr>> neighbours = new HashMap<>();

  /** The functions with a result that arithmetic is done on. */
  private final Set<Expr> calculated = new HashSet<>();

  /** The equalities that have been linked while reading the current goal. */
  private final Set<Expr> newlyLinked = new LinkedHashSet<>();

  private final Deque<Expr> open = new ArrayDeque<>();
  private final List<Expr> definitions = new ArrayList<>();

  public FunctionRemoval(Workbench bench) {
    super(bench, Trait.APPLICATION);
  }

  @Override
  Expr spell(Expr e, Budget budget) {
    Expr function = e.function();
    if (function == null) {
      open.addAll(e.args());
      Expr equal = equality(e.arg(0), e.arg(1));
      return e.op() == Op.EQ ? equal : bench.exprs.not(equal);
    }
    // A result that is only ever compared for equality need not reach arithmetic.
    Expr result =
        e.isOpaque() || (e.isInt() && !calculated.contains(function))
            ? bench.exprs.declareOpaque(function.name(), List.of())
            : bench.exprs.variable(function.name(), e.sort());
    bench.log.add(applications, new Application(function, e.operands(), result));
    open.add(result);
    open.addAll(e.operands());
    return result;
  }

  /** The goal without applications, and with the definitions of the new links' variables. */
  public Goal abstracted(Goal given, Budget budget) {
    List<Expr> affected = new ArrayList<>();
    for (List<Expr> roots : List.of(given.facts(), given.assumptions())) {
      for (Expr root : roots) {
        if (root.contains(Trait.APPLICATION)) {
          affected.add(root);
        }
      }
    }
    if (affected.isEmpty() && order.isEmpty()) {
      return given;
    }
    affected.forEach(
        root ->
            Walk.postOrder(
                root,
                e -> !e.contains(Trait.APPLICATION) || walked.contains(e),
                e -> noteArithmetic(e, budget)));
    Goal goal = apply(given, budget);
    for (List<Expr> roots : List.of(goal.facts(), goal.assumptions(), List.copyOf(open))) {
      roots.forEach(root -> Walk.postOrder(root, walked::contains, e -> meet(e, budget)));
    }
    while (!open.isEmpty()) {
      budget.spend(100);
      share(open.remove());
    }
    goal = newlyLinked.isEmpty() ? goal : linkEqualities(goal, budget);
    goal.facts().addAll(definitions);
    definitions.clear();
    return goal;
  }

  /**
   * An equality that the goal only ever needs to hold gives way to a variable that implies it. Were
   * the two equivalent, each branch that the search leaves aside would still cost it a disequality.
   */
  private Goal linkEqualities(Goal goal, Budget budget) {
    List<Expr> roots = Stream.concat(goal.facts().stream(), goal.assumptions().stream()).toList();
    Set<Expr> exact = Polarity.negative(roots, e -> true);
    Fact.conjunctsOf(goal.facts(), budget).forEach(fact -> exact.add(fact.formula()));
    Map<Expr, Expr> images = new HashMap<>();
    for (Expr e : Walk.subterms(roots, Expr::isBool)) {
      budget.spend(200);
      if (e.op() == Op.EQ && !exact.contains(e) && newlyLinked.remove(e)) {
        Expr variable = variable();
        bench.log.add(links, new Link(e.arg(0), e.arg(1), new Fact(variable, true), false));
        definitions.add(bench.exprs.apply(Op.IMPLIES, variable, e));
        images.put(e, variable);
      } else {
        images.put(e, bench.exprs.rebuild(e, arg -> images.getOrDefault(arg, arg)));
      }
    }
    newlyLinked.forEach(e -> equate(e.arg(0), e.arg(1)));
    newlyLinked.clear();
    return goal.map(formula -> images.getOrDefault(formula, formula));
  }

  private void noteArithmetic(Expr e, Budget budget) {
    budget.spend(60);
    bench.log.add(walked, e);
    boolean compares =
        e.op() == Op.APPLY || ((e.op() == Op.EQ || e.op() == Op.DISTINCT) && e.arity() == 2);
    for (Expr arg : compares ? List.<Expr>of() : e.args()) {
      Expr function = arg.function();
      if (function != null) {
        bench.log.add(calculated, function);
      }
    }
  }

  private void meet(Expr e, Budget budget) {
    budget.spend(60);
    bench.log.add(walked, e);
    boolean joins =
        e.op() == Op.ITE || ((e.op() == Op.EQ || e.op() == Op.DISTINCT) && e.arity() == 2);
    for (int i = e.op() == Op.ITE ? 1 : 0; joins && i < e.arity(); i++) {
      Expr side = e.arg(i);
      if (!side.isBool() && !side.isConstant()) {
        if (!neighbours.containsKey(side)) {
          bench.log.put(neighbours, side, new ArrayList<>());
        }
        bench.log.add(requireNonNull(neighbours.get(side)), e);
        if (shared.contains(side)) {
          link(e);
        }
      }
    }
  }

  private void share(Expr term) {
    if (term.op() == Op.TRUE || term.op() == Op.FALSE || shared.contains(term)) {
      return;
    }
    bench.log.add(shared, term);
    bench.log.add(order, term);
    if (term.isBool()) {
      addChoice(term, term, bench.exprs.bool(true), bench.exprs.bool(false), true);
    } else {
      neighbours.getOrDefault(term, List.of()).forEach(this::link);
      if (term.op() == Op.ITE) {
        link(term);
      }
    }
  }

  private void link(Expr e) {
    if (linked.contains(e)) {
      return;
    }
    bench.log.add(linked, e);
    if (e.op() == Op.ITE) {
      addChoice(e, e.arg(0), e.arg(1), e.arg(2), false);
      open.addAll(List.of(e, e.arg(1), e.arg(2)));
    } else {
      newlyLinked.add(e);
      open.addAll(e.args());
    }
  }

  private void addChoice(Expr term, Expr condition, Expr then, Expr otherwise, boolean exact) {
    Expr variable = variable();
    define(variable, condition);
    bench.log.add(links, new Link(term, then, new Fact(variable, true), exact));
    bench.log.add(links, new Link(term, otherwise, new Fact(variable, false), exact));
  }

  /**
   * Makes the equality of two numbers known to both sides, with the next goal; false if it is
   * already.
   */
  public boolean equate(Expr left, Expr right) {
    Expr equal = equality(left, right);
    return equal.op() == Op.VARIABLE && define(equal, bench.exprs.apply(Op.EQ, left, right));
  }

  private Expr equality(Expr left, Expr right) {
    if (left.equals(right) || (left.isNumber() && right.isNumber())) {
      return bench.exprs.bool(left.equals(right) || left.number().equals(right.number()));
    }
    List<Expr> pair = left.id() < right.id() ? List.of(left, right) : List.of(right, left);
    Expr variable = equalities.get(pair);
    if (variable == null) {
      variable = variable();
      bench.log.put(equalities, pair, variable);
      bench.log.add(links, new Link(left, right, new Fact(variable, true), true));
    }
    return variable;
  }

  private Expr variable() {
    Expr variable = bench.exprs.variable("link", Sort.BOOL);
    bench.freeze(variable);
    return variable;
  }

  private boolean define(Expr variable, Expr formula) {
    if (defined.contains(variable)) {
      return false;
    }
    bench.log.add(defined, variable);
    definitions.add(bench.exprs.apply(Op.EQ, variable, formula));
    return true;
  }

  /** The terms of which the closure knows, but for truth values. */
  public List<Expr> shared() {
    return Collections.unmodifiableList(order);
  }
}
