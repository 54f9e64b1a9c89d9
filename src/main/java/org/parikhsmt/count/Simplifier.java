package org.parikhsmt.count;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.parikhsmt.count.Vocabulary.Atom;
import org.parikhsmt.count.polytope.Box;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Simplifies a case and keeps all its solutions: literals become facts, facts bound and fix
 * variables, and those decide more atoms, until nothing changes.
 */
final class Simplifier implements Normaliser.Context {
  /**
   * A simplified case.
   *
   * @param fixed the variables that have one value
   * @param rest the case of the others
   */
  record Result(Map<Integer, BigInteger> fixed, Case rest) {}

  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Map<Integer, BigInteger> fixed = new LinkedHashMap<>();
  private Facts facts;
  private Set<Expr> open;
  private Box bounds;

  private Simplifier(Case given, Vocabulary vocabulary, Budget budget) {
    this.vocabulary = vocabulary;
    this.budget = budget;
    facts = given.facts().copy();
    open = given.open();
    bounds = new Box(facts, budget);
  }

  /** Empty if the case turns out to have no solution. */
  static Optional<Result> simplify(Case given, Vocabulary vocabulary, Budget budget) {
    return new Simplifier(given, vocabulary, budget).run(given.variables());
  }

  private Optional<Result> run(List<Integer> variables) {
    while (!bounds.isEmpty()) {
      boolean anyFixed = fix(variables);
      if (!rewrite() && !anyFixed) {
        List<Integer> rest = variables.stream().filter(v -> !fixed.containsKey(v)).toList();
        return Optional.of(new Result(fixed, new Case(rest, facts.withoutSlackSides(), open)));
      }
      bounds = new Box(facts, budget);
    }
    return Optional.empty();
  }

  private boolean fix(List<Integer> variables) {
    int before = fixed.size();
    budget.spend(20L * variables.size());
    for (int variable : variables) {
      if (bounds.of(variable).isPoint()) {
        fixed.put(variable, bounds.of(variable).least());
      }
    }
    if (fixed.size() > before) {
      facts = facts.given(fixed);
    }
    return fixed.size() > before;
  }

  /** Rewrites the open formulas, and says whether that gave new facts. */
  private boolean rewrite() {
    Normaliser rewriter = new Normaliser(vocabulary, this, budget);
    Deque<Expr> pending = new ArrayDeque<>();
    open.forEach(formula -> pending.add(rewriter.rewrite(formula)));
    open = new LinkedHashSet<>();
    Set<Expr> seen = new HashSet<>();
    boolean learnt = false;
    while (!pending.isEmpty()) {
      budget.spend(100);
      Expr formula = pending.remove();
      if (seen.add(formula)) {
        learnt |= absorb(formula, pending);
      }
    }
    return learnt;
  }

  private boolean absorb(Expr formula, Deque<Expr> pending) {
    boolean negated = formula.op() == Op.NOT;
    Expr core = negated ? formula.arg(0) : formula;
    Atom atom = vocabulary.atom(core);
    if (atom != null && atom.plain() && !(negated && atom.equation())) {
      facts.add(atom.form(), negated ? Range.atLeast(atom.value().add(ONE)) : atom.range());
      return true;
    } else if (core.op() == Op.FALSE) {
      facts.add(LinearForm.EMPTY, Range.point(ONE));
      return true;
    } else if (core.op() == (negated ? Op.OR : Op.AND)) {
      core.args().forEach(arg -> pending.add(negated ? vocabulary.exprs.not(arg) : arg));
    } else if (core.op() != Op.TRUE) {
      open.add(formula);
    }
    return false;
  }

  @Override
  public Affine variable(Expr variable) {
    int number = vocabulary.number(variable);
    BigInteger value = fixed.get(number);
    return value == null ? Affine.variable(number) : Affine.of(value);
  }

  @Override
  public Affine quotient(Affine dividend, BigInteger divisor) {
    throw new IllegalStateException("a case has no divisions");
  }

  @Override
  public Range range(LinearForm form) {
    return facts.of(form).intersect(form.span(bounds::of));
  }
}
