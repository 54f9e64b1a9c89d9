package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.Vocabulary.Atom;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.FactCases;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * Rewrites formulas into a {@link Vocabulary}, using what is known about the ranges of forms. The
 * result is a truth value, or consists of atoms, {@code not}, {@code and}, {@code or} and {@code
 * ite} with no truth value inside.
 */
final class Normaliser implements FactCases<Expr> {
  /** What the rewriter is told about the terms that it meets. */
  interface Context {
    /** The value of a variable of either sort. */
    Affine variable(Expr variable);

    /** The Euclidean quotient by a number other than zero. */
    Affine quotient(Affine dividend, BigInteger divisor);

    /** A range that a canonical form cannot leave. */
    Range range(LinearForm form);
  }

  private final Vocabulary vocabulary;
  private final Exprs exprs;
  private final Context context;
  private final Budget budget;
  private final Set<Expr> visited = new HashSet<>();
  private final Map<Expr, Expr> formulas = new HashMap<>();
  private final Map<Expr, Affine> leaves = new HashMap<>();

  Normaliser(Vocabulary vocabulary, Context context, Budget budget) {
    this.vocabulary = vocabulary;
    this.context = context;
    this.budget = budget;
    exprs = vocabulary.exprs;
  }

  Expr rewrite(Expr formula) {
    Walk.postOrder(formula, visited::contains, this::visit);
    return image(formula);
  }

  private void visit(Expr e) {
    budget.spend(150 + 30L * e.arity());
    visited.add(e);
    if (e.isBool()) {
      formulas.put(e, e.op() == Op.NOT ? exprs.not(image(e.arg(0))) : new Fact(e, true).read(this));
      return;
    }
    switch (e.op()) {
      case VARIABLE -> leaves.put(e, context.variable(e));
      case ITE -> leaves.put(e, chosen(image(e.arg(0)), sum(e.arg(1), null), sum(e.arg(2), null)));
      case ABS -> {
        Affine value = sum(e.arg(0), null);
        leaves.put(e, chosen(compare(value, false), value.times(ONE.negate()), value));
      }
      case DIV, MOD -> leaves.put(e, division(e));
      case NUMBER, ADD, SUB, NEG, MUL -> {}
      default -> throw e.op().unexpected();
    }
  }

  private Expr image(Expr formula) {
    return requireNonNull(formulas.get(formula));
  }

  private Affine sum(Expr left, @Nullable Expr right) {
    return Sums.flatten(left, right, e -> requireNonNull(leaves.get(e)), budget);
  }

  private Expr image(Fact fact) {
    return new Fact(image(fact.formula()), fact.truth()).term(exprs);
  }

  @Override
  public Expr constant(boolean holds) {
    return exprs.bool(holds);
  }

  @Override
  public Expr input(Fact fact) {
    return exprs.not(compare(context.variable(fact.formula()), false));
  }

  @Override
  public Expr all(List<Fact> members) {
    return exprs.apply(Op.AND, members.stream().map(this::image).toList());
  }

  @Override
  public Expr any(List<Fact> members) {
    return exprs.apply(Op.OR, members.stream().map(this::image).toList());
  }

  @Override
  public Expr order(Expr low, Expr high, boolean strict) {
    return compare(sum(low, high).plus(strict ? ONE : ZERO), false);
  }

  @Override
  public Expr equality(Expr left, Expr right, boolean equal) {
    return new Fact(compare(sum(left, right), true), equal).term(exprs);
  }

  @Override
  public Expr distinct(Fact fact) {
    List<Expr> terms = fact.formula().args();
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      budget.require(500L * pairs.size());
      for (Expr earlier : terms.subList(0, i)) {
        budget.spend(100);
        pairs.add(
            earlier.isBool()
                ? either(Fact.of(earlier), Fact.of(terms.get(i)))
                : equality(earlier, terms.get(i), false));
      }
    }
    return exprs.apply(Op.AND, pairs);
  }

  @Override
  public Expr choice(Fact fact, Fact then, Fact otherwise) {
    Expr condition = image(fact);
    Expr yes = image(then);
    Expr no = image(otherwise);
    if (yes.op() == Op.TRUE) {
      return exprs.apply(Op.OR, condition, no);
    } else if (yes.op() == Op.FALSE) {
      return exprs.apply(Op.AND, exprs.not(condition), no);
    } else if (no.op() == Op.TRUE) {
      return exprs.apply(Op.OR, exprs.not(condition), yes);
    } else if (no.op() == Op.FALSE) {
      return exprs.apply(Op.AND, condition, yes);
    }
    return exprs.apply(Op.ITE, condition, yes, no);
  }

  /** {@code term = 0} or {@code term <= 0}. */
  Expr compare(Affine term, boolean equation) {
    BigInteger side = term.constant().negate();
    Range wanted = equation ? Range.point(side) : Range.atMost(side);
    if (term.form().size() == 0) {
      return exprs.bool(wanted.contains(ZERO));
    }
    BigInteger content = term.form().content(budget);
    LinearForm form = term.form().dividedBy(content);
    Range range = wanted.dividedBy(content);
    Range known = context.range(form);
    if (range.contains(known)) {
      return exprs.bool(true);
    } else if (range.intersect(known).isEmpty()) {
      return exprs.bool(false);
    }
    // An equation at the end of the known range is an inequality, and so is its negation.
    boolean lower = range.lower() != null && !range.lower().equals(known.lower());
    boolean upper = range.upper() != null && !range.upper().equals(known.upper());
    return vocabulary.within(
        form, new Range(lower ? range.lower() : null, upper ? range.upper() : null));
  }

  private Affine chosen(Expr condition, Affine yes, Affine no) {
    if (condition.op() == Op.NOT) {
      return chosen(condition.arg(0), no, yes);
    } else if (condition.op() == Op.TRUE || yes.equals(no)) {
      return yes;
    } else if (condition.op() == Op.FALSE) {
      return no;
    }
    Atom atom = vocabulary.atom(condition);
    if (atom != null && yes.form().equals(no.form())) {
      // A condition on a form with two values, such as a Boolean, needs no case split.
      Range two = new Range(atom.value(), atom.value().add(ONE));
      if (two.contains(context.range(atom.form()))) {
        Affine fails = new Affine(atom.form(), atom.value().negate());
        return yes.plus(no.constant().subtract(yes.constant()), fails);
      }
    }
    Expr ite = exprs.apply(Op.ITE, condition, vocabulary.term(yes), vocabulary.term(no));
    return Affine.variable(vocabulary.number(ite));
  }

  private Affine division(Expr e) {
    BigInteger divisor = e.arg(1).number();
    if (divisor.signum() == 0) {
      throw Unanswerable.divisionByZero();
    }
    Affine dividend = sum(e.arg(0), null);
    Affine quotient = context.quotient(dividend, divisor);
    return e.op() == Op.DIV ? quotient : new Division(dividend, divisor).remainder(quotient);
  }
}
