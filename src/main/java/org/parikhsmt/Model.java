package org.parikhsmt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.quantify.ClosedQueries;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * One solution. It is immutable, safe for any thread, and gives a value to every term of its {@link
 * Terms}: a variable that the problem does not mention is 0 or false.
 */
public final class Model {
  private final Terms terms;

  /** The limits for deciding a quantified formula. */
  private final SolverOptions options;

  // Both are asked on demand, because most models are read in part or not at all.
  private final Supplier<List<Expr>> formulas;
  private final Supplier<Valuation> valuation;
  private @Nullable Evaluator evaluator;

  Model(
      Terms terms,
      Supplier<List<Expr>> formulas,
      Supplier<Valuation> valuation,
      SolverOptions options) {
    this.options = options;
    this.terms = terms;
    this.formulas = formulas;
    this.valuation = valuation;
  }

  /**
   * Evaluates an expression of any sort. Since it makes a term, it waits for a check on the same
   * {@link Terms} to end.
   *
   * @param expression a variable or any other expression
   * @return a constant; for a declared sort, one that is equal to those of equal values only; for
   *     an array, stores over a constant array
   * @throws NoAnswerException if it has no value, as with {@code (^ 0 0)}
   */
  public Expression value(Expression expression) {
    Expr e = terms.unwrap(expression);
    Value value = evaluate(e);
    synchronized (terms.exprs) {
      return new Expression(terms, terms.exprs.constant(e.sort(), value));
    }
  }

  /**
   * Gives what a quantifier over a declared sort ranges over in this model.
   *
   * @param sort a declared sort
   * @return a constant for each member; at least one
   * @throws IllegalArgumentException if the sort is not a declared one
   */
  public List<Expression> members(Sort sort) {
    if (!sort.isDeclared()) {
      throw new IllegalArgumentException(sort + " is not a declared sort");
    }
    synchronized (terms.exprs) {
      return valuation.get().universe(sort.sort).stream()
          .map(member -> new Expression(terms, terms.exprs.constant(sort.sort, member)))
          .toList();
    }
  }

  /**
   * Evaluates an integer term.
   *
   * @param term a variable or any other term
   * @return its value
   */
  public BigInteger value(IntTerm term) {
    return evaluate(terms.unwrap(term)).code();
  }

  /**
   * Evaluates a formula.
   *
   * <p>A quantified formula takes a check of its own, which may throw {@link NoAnswerException}.
   *
   * @param formula a variable or any other formula
   * @return whether it holds
   */
  public boolean value(BoolTerm formula) {
    return evaluate(terms.unwrap(formula)) == Value.Truth.TRUE;
  }

  /**
   * Evaluates several integer terms.
   *
   * @param integers the terms
   * @return their values, in the same order
   */
  public List<BigInteger> values(List<IntTerm> integers) {
    return integers.stream().map(this::value).toList();
  }

  /**
   * Lists what the model is about.
   *
   * @return the variables of the problem that have the sort Int or Bool
   */
  public List<Term> variables() {
    return terms.wrap(Walk.variables(formulas.get()));
  }

  /**
   * Lists where the problem applies uninterpreted functions. At all other arguments they give 0 or
   * false.
   *
   * @return those applications, each after the ones inside it
   */
  public List<Term> applications() {
    return terms.wrap(ground(e -> e.op() == Op.APPLY && Term.isShown(e)));
  }

  /**
   * Lists what {@link #variables} and {@link #applications} do, for every sort. A function under a
   * quantifier is also listed at the constants where the solver has given it a value.
   *
   * @return the variables, and then the applications and the reads of arrays
   */
  public List<Expression> subjects() {
    Set<Expr> subjects = new LinkedHashSet<>(Walk.variables(formulas.get()));
    subjects.addAll(ground(e -> e.op() == Op.APPLY || e.builtin() == ArrayOp.SELECT));
    for (Expr symbol :
        Walk.symbols(formulas.get().stream().filter(f -> f.contains(Trait.QUANTIFIER)).toList())) {
      valuation.get().points(symbol).forEach(point -> subjects.add(application(symbol, point)));
    }
    return subjects.stream().map(e -> new Expression(terms, e)).toList();
  }

  private Expr application(Expr function, List<Value> point) {
    List<Expr> arguments = new ArrayList<>();
    synchronized (terms.exprs) {
      point.forEach(
          value ->
              arguments.add(
                  terms.exprs.constant(function.parameters().get(arguments.size()), value)));
      return terms.call(function, arguments);
    }
  }

  private List<Expr> ground(Predicate<Expr> wanted) {
    List<Expr> subterms = Walk.subterms(formulas.get());
    FreeVariables bound = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
    subterms.removeIf(e -> !wanted.test(e) || bound.occurIn(e));
    return subterms;
  }

  /** The variables with their values, as in <code>{x=3, p=true}</code>. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Expr variable : Walk.variables(formulas.get())) {
      Value value = evaluate(variable);
      text.add(
          Printer.symbol(variable.name())
              + "="
              + (value instanceof Rational ? value : Printer.value(variable.sort(), value)));
    }
    return text.toString();
  }

  private synchronized Value evaluate(Expr e) {
    if (evaluator == null) {
      evaluator =
          ClosedQueries.evaluator(
              valuation.get(), options.settings, () -> options.budget(options.stopSignal()));
    }
    Evaluator made = evaluator;
    return NoAnswerException.guarded(() -> made.evaluate(e));
  }
}
