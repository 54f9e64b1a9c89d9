package org.parikhsmt;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * An immutable term of any {@link Sort}: a variable, a constant, or an {@link Operation} applied to
 * arguments. Unlike {@link Term}, whose kinds and operators are fixed, it covers all that Parikh
 * has now or will have. {@link Term#expression}, {@link #asBool} and {@link #asInt} convert between
 * the two at no cost.
 *
 * <p>An expression belongs to the {@link Terms} that made it. Any well-sorted one can be made; a
 * check that needs one which Parikh cannot decide is {@link Reason#INCOMPLETE}.
 */
public final class Expression {
  final Terms owner;
  final Expr expr;

  Expression(Terms owner, Expr expr) {
    this.owner = owner;
    this.expr = expr;
  }

  /**
   * Tells where this expression belongs.
   *
   * @return the {@code Terms} that made it
   */
  public Terms terms() {
    return owner;
  }

  /**
   * Gives the sort.
   *
   * @return the set of its possible values
   */
  public Sort sort() {
    return new Sort(expr.sort());
  }

  /**
   * Tells what stands at the root. Constants are folded when an expression is made.
   *
   * @return the operation; nothing for a variable or a constant
   */
  public Optional<Operation> operation() {
    return expr.arity() == 0 ? Optional.empty() : Optional.of(Operation.of(owner, expr));
  }

  /**
   * Takes the expression apart; {@link Operation#apply} puts it together again.
   *
   * @return the arguments of its operation, if it has one
   */
  public List<Expression> arguments() {
    return wrap(expr.operands());
  }

  /**
   * Tells a variable from a constant or an application.
   *
   * @return whether it is one
   */
  public boolean isVariable() {
    return expr.op() == Op.VARIABLE;
  }

  /**
   * Tells a value from a variable or an application.
   *
   * @return whether it is a number, a truth value or a member of a declared sort or an enumeration
   */
  public boolean isConstant() {
    return expr.arity() == 0 && !isVariable();
  }

  /**
   * Tells a declared variable from one that was made to be bound.
   *
   * @return whether this is a {@linkplain Terms#freshVariable fresh variable}, or that of a
   *     quantifier that was parsed or copied
   */
  public boolean isFreshVariable() {
    return isVariable() && !owner.symbols.isDeclared(expr);
  }

  /**
   * Names a variable, or a constant of an enumeration.
   *
   * @return the name, without quoting bars
   * @throws IllegalStateException if this is neither
   */
  public String name() {
    if (expr.isConstant() && expr.sort().isEnumeration()) {
      return expr.sort().constructors().get(expr.value().code().intValueExact());
    } else if (!isVariable()) {
      throw new IllegalStateException("only a variable has a name");
    }
    return expr.name();
  }

  /**
   * Reads a constant of sort Int or Real.
   *
   * @return its numerator in lowest terms, which has its sign
   * @throws IllegalStateException if this is no such constant
   */
  public BigInteger numerator() {
    return number().numerator();
  }

  /**
   * Reads a constant of sort Int or Real.
   *
   * @return its denominator in lowest terms, which is positive
   * @throws IllegalStateException if this is no such constant
   */
  public BigInteger denominator() {
    return number().denominator();
  }

  /**
   * Reads a constant bit-vector.
   *
   * @return its bits as a number from 0 up
   * @throws IllegalStateException for any other expression
   */
  public BigInteger unsignedValue() {
    if (!expr.isConstant() || !expr.isWord()) {
      throw new IllegalStateException("only a constant bit-vector has an unsigned value");
    }
    return expr.value().code();
  }

  private Rational number() {
    if (expr.isConstant() && expr.value() instanceof Rational number) {
      return number;
    }
    throw new IllegalStateException("only a number has a numerator and a denominator");
  }

  /**
   * Finds the variables that no quantifier in this expression binds.
   *
   * @return each once, in order of first occurrence
   */
  public List<Expression> variables() {
    return wrap(Walk.variables(List.of(expr)));
  }

  /**
   * Replaces subterms, all at once. A bound variable is neither replaced nor confused with a free
   * one of a replacement.
   *
   * @param replacements for each subterm, an expression of the same sort
   * @return the result
   * @throws IllegalArgumentException if the sorts of a pair differ
   */
  public Expression substitute(Map<Expression, Expression> replacements) {
    Map<Expr, Expr> pairs = new HashMap<>();
    replacements.forEach(
        (from, to) -> {
          if (!from.sort().equals(to.sort())) {
            throw new IllegalArgumentException(
                "a term of sort " + to.sort() + " cannot replace one of sort " + from.sort());
          }
          pairs.put(owner.unwrap(from), owner.unwrap(to));
        });
    List<Expr> both = Stream.concat(pairs.keySet().stream(), pairs.values().stream()).toList();
    boolean clashes =
        expr.contains(Trait.QUANTIFIER)
            && !Collections.disjoint(
                FreeVariables.boundIn(Walk.subterms(List.of(expr))), Walk.variables(both));
    synchronized (owner.exprs) {
      Expr root = clashes ? Binders.apart(expr, owner.exprs, (made, source) -> {}) : expr;
      return new Expression(owner, owner.exprs.substitute(root, pairs));
    }
  }

  /**
   * Compares with an expression of the same sort.
   *
   * @param other the expression
   * @return {@code this == other}
   * @throws IllegalArgumentException if the sorts differ
   */
  public BoolTerm eq(Expression other) {
    return Operation.named("=").apply(this, other).asBool();
  }

  /**
   * Compares with an expression of the same sort.
   *
   * @param other the expression
   * @return {@code this != other}
   * @throws IllegalArgumentException if the sorts differ
   */
  public BoolTerm ne(Expression other) {
    return Operation.named("distinct").apply(this, other).asBool();
  }

  /**
   * Reads an array.
   *
   * @param index of its sort's index sort
   * @return the element there
   * @throws IllegalArgumentException if this is no array, or the index does not fit
   */
  public Expression select(Expression index) {
    return Operation.named("select").apply(this, index);
  }

  /**
   * Changes one element of an array.
   *
   * @param index where
   * @param value the new element
   * @return the array that differs from this one at most there
   * @throws IllegalArgumentException if this is no array, or an argument does not fit
   */
  public Expression store(Expression index, Expression value) {
    return Operation.named("store").apply(this, index, value);
  }

  /**
   * Converts a formula, to assert it or to combine it with others.
   *
   * @return the same formula
   * @throws IllegalStateException if the sort is not Bool
   */
  public BoolTerm asBool() {
    return new BoolTerm(owner, expect(Sort.BOOL));
  }

  /**
   * Converts an integer expression.
   *
   * @return the same term
   * @throws IllegalStateException if the sort is not Int
   */
  public IntTerm asInt() {
    return new IntTerm(owner, expect(Sort.INT));
  }

  /**
   * Converts an integer expression to a Real.
   *
   * @return {@code to_real} of it, which stays an application even if this is a number
   * @throws IllegalStateException if the sort is not Int
   */
  public Expression asReal() {
    synchronized (owner.exprs) {
      return new Expression(owner, owner.exprs.cast(expect(Sort.INT)));
    }
  }

  private Expr expect(Sort wanted) {
    if (!sort().equals(wanted)) {
      throw new IllegalStateException("the sort is " + sort() + ", not " + wanted);
    }
    return expr;
  }

  private List<Expression> wrap(List<Expr> list) {
    return list.stream().map(e -> new Expression(owner, e)).toList();
  }

  /** Whether the other is the same expression of the same {@link Terms}; takes constant time. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that && expr.equals(that.expr);
  }

  @Override
  public int hashCode() {
    return expr.hashCode();
  }

  /** The expression in SMT-LIB, with a {@code let} for each subterm that occurs twice. */
  @Override
  public String toString() {
    return expr.toString();
  }
}
