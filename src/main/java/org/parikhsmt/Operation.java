package org.parikhsmt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Quantifier;

/**
 * What an {@link Expression} applies to its arguments: an operator of SMT-LIB, which {@link #named}
 * finds by its name there, or a function that {@link Terms#operation} has declared.
 */
public final class Operation {
  private final Builtin builtin;
  private final List<BigInteger> indices;

  /** A declared function; null for an operator. */
  private final @Nullable Expression function;

  private Operation(Builtin builtin, List<BigInteger> indices, @Nullable Expression function) {
    this.builtin = builtin;
    this.indices = indices;
    this.function = function;
  }

  static Operation declared(Terms owner, Expr function) {
    return new Operation(Op.APPLY, List.of(), new Expression(owner, function));
  }

  static Operation of(Terms owner, Expr application) {
    return application.op() == Op.APPLY
        ? declared(owner, application.arg(0))
        : new Operation(
            application.op() == Op.NEG ? Op.SUB : application.builtin(),
            application.indices(),
            null);
  }

  /**
   * Finds an operator. It takes as many arguments as in SMT-LIB, where Int and Real may be mixed.
   * {@code forall} and {@code exists} take their variables and then their body.
   *
   * @param symbol its name, such as {@code +}, {@code ite} or {@code to_int}
   * @param indices those of an indexed operator: 3 for {@code (_ divisible 3)}
   * @return the operator
   * @throws IllegalArgumentException if there is none of that name
   */
  public static Operation named(String symbol, long... indices) {
    return named(symbol, Arrays.stream(indices).mapToObj(BigInteger::valueOf).toList());
  }

  /**
   * Finds an operator, like {@link #named(String, long...)}.
   *
   * @param symbol its name
   * @param indices its indices, of any size
   * @return the operator
   * @throws IllegalArgumentException if there is none of that name
   */
  public static Operation named(String symbol, List<BigInteger> indices) {
    Builtin builtin = Builtins.named(symbol, !indices.isEmpty());
    for (Quantifier quantifier : Quantifier.values()) {
      builtin = quantifier.symbol().equals(symbol) ? quantifier : builtin;
    }
    if (builtin == null) {
      throw new IllegalArgumentException(
          "there is no operator "
              + symbol
              + (indices.isEmpty() ? " without" : " with")
              + " indices");
    }
    return new Operation(builtin, List.copyOf(indices), null);
  }

  /**
   * Gives the name.
   *
   * @return the operator's symbol, or the function's name without quoting bars
   */
  public String name() {
    return function == null ? builtin.symbol() : function.expr.name();
  }

  /**
   * Gives the indices.
   *
   * @return those of an indexed operator; otherwise none
   */
  public List<BigInteger> indices() {
    return indices;
  }

  /**
   * Tells a function from an operator.
   *
   * @return whether it has been declared, and so has no fixed meaning
   */
  public boolean isDeclared() {
    return function != null;
  }

  /**
   * Applies the operation.
   *
   * @param arguments at least one, all of one {@link Terms}
   * @return the application
   * @throws IllegalArgumentException if the arguments do not fit
   */
  public Expression apply(Expression... arguments) {
    return apply(List.of(arguments));
  }

  /**
   * Applies the operation.
   *
   * @param arguments at least one, all of one {@link Terms}
   * @return the application
   * @throws IllegalArgumentException if the arguments do not fit
   */
  public Expression apply(List<Expression> arguments) {
    if (arguments.isEmpty()) {
      throw new IllegalArgumentException(this + " needs arguments");
    }
    Terms owner = (function != null ? function : arguments.get(0)).owner;
    List<Expr> args = new ArrayList<>(arguments.stream().map(owner::unwrap).toList());
    if (function != null) {
      return new Expression(owner, owner.call(function.expr, args));
    }
    if (builtin instanceof Quantifier) {
      Terms.checkVariables(args.subList(0, args.size() - 1));
    }
    synchronized (owner.exprs) {
      try {
        return new Expression(
            owner, Builtins.apply(owner.exprs, builtin, indices, args.toArray(new Expr[0])));
      } catch (TooLarge e) {
        throw new IllegalArgumentException(e.reason, e);
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation that
        && builtin.equals(that.builtin)
        && indices.equals(that.indices)
        && Objects.equals(function, that.function);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), indices);
  }

  /** The operation as SMT-LIB writes it. */
  @Override
  public String toString() {
    return function == null ? Printer.head(builtin, indices) : function.toString();
  }
}
