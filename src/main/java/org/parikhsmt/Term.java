package org.parikhsmt;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * An immutable term: an {@link IntTerm} or a {@link BoolTerm}.
 *
 * <p>A term that was parsed or made as an {@link Expression} may hold operators and sorts that this
 * class has no name for. Such a subterm shows here as a {@link Operator#VARIABLE} without
 * arguments, whose name is its text; {@link #expression} takes it apart.
 *
 * <p>A term belongs to the {@link Terms} that made it, and combining it with a term of another is
 * an {@link IllegalArgumentException}. Terms may be nested to any depth.
 */
public abstract sealed class Term permits BoolTerm, IntTerm {
  final Terms owner;
  final Expr expr;

  Term(Terms owner, Expr expr) {
    this.owner = owner;
    this.expr = expr;
  }

  /**
   * Tells where this term belongs.
   *
   * @return the {@code Terms} that made it
   */
  public final Terms terms() {
    return owner;
  }

  /**
   * Converts the term, to combine it with those of other sorts or to see all of its structure.
   *
   * @return the same term
   */
  public final Expression expression() {
    return new Expression(owner, expr);
  }

  /**
   * Whether there is a {@code Term} for a term and each of its arguments, and a name for its root.
   */
  static boolean isShown(Expr e) {
    if (e.isCore()) {
      return true;
    }
    boolean shown = e.op() != Op.EXTENSION && (e.isInt() || e.isBool());
    for (Expr operand : e.operands()) {
      shown &= operand.isInt() || operand.isBool();
    }
    return shown;
  }

  /**
   * Tells what kind of term this is. Constants are folded when a term is made, so {@code
   * terms.number(1).plus(2)} is a {@link Operator#NUMBER}.
   *
   * @return the operator at the root
   */
  public final Operator operator() {
    return Operator.of(expr);
  }

  /**
   * Takes the term apart; {@link Terms#apply} puts it together again.
   *
   * @return the arguments of the operator, none for a constant or a variable
   */
  public final List<Term> arguments() {
    return isShown(expr) ? owner.wrap(expr.operands()) : List.of();
  }

  /**
   * Names a variable.
   *
   * @return the name, without quoting bars
   * @throws IllegalStateException if this is not a {@link Operator#VARIABLE}
   */
  public final String name() {
    if (operator() != Operator.VARIABLE) {
      throw new IllegalStateException("only a variable has a name, not " + operator());
    }
    return !isShown(expr) ? toString() : (expr.op() == Op.APPLY ? expr.arg(0) : expr).name();
  }

  /**
   * Tells an application from a variable. Both have the operator {@link Operator#VARIABLE} and a
   * name, but only an application has arguments.
   *
   * @return the uninterpreted function that this term applies, if it does
   */
  public final Optional<UninterpretedFunction<?>> function() {
    return expr.op() == Op.APPLY && isShown(expr)
        ? Optional.of(new UninterpretedFunction<>(owner, expr.arg(0), Term.class))
        : Optional.empty();
  }

  /**
   * Finds the free variables of sort Int or Bool in this term.
   *
   * @return each variable once, in order of first occurrence
   */
  public final List<Term> variables() {
    return owner.wrap(Walk.variables(List.of(expr)));
  }

  /** Whether the other is the same term of the same {@link Terms}; takes constant time. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Term term && expr.equals(term.expr);
  }

  @Override
  public final int hashCode() {
    return expr.hashCode();
  }

  /** The term in SMT-LIB, with a {@code let} for each subterm that occurs twice. */
  @Override
  public final String toString() {
    return expr.toString();
  }
}
