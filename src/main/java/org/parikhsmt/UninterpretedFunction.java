package org.parikhsmt;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;

/**
 * A function of which nothing is known but that equal arguments give equal results. {@link
 * Terms#function} makes one. It is equal to every other of the same name and {@code Terms}.
 *
 * @param <R> {@link IntTerm} or {@link BoolTerm}
 */
public final class UninterpretedFunction<R extends Term> {
  private final Terms owner;
  private final Expr symbol;
  private final Class<R> result;

  UninterpretedFunction(Terms owner, Expr symbol, Class<R> result) {
    this.owner = owner;
    this.symbol = symbol;
    this.result = result;
  }

  /**
   * Gives the name.
   *
   * @return the name, without quoting bars
   */
  public String name() {
    return symbol.name();
  }

  /**
   * Applies the function.
   *
   * @param arguments one for each parameter
   * @return the application
   * @throws IllegalArgumentException if the arguments do not fit
   */
  public R apply(Term... arguments) {
    return apply(List.of(arguments));
  }

  /**
   * Applies the function.
   *
   * @param arguments one for each parameter
   * @return the application
   * @throws IllegalArgumentException if the arguments do not fit
   */
  public R apply(List<? extends Term> arguments) {
    return result.cast(
        owner.wrap(owner.call(symbol, arguments.stream().map(owner::unwrap).toList())));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UninterpretedFunction<?> function && symbol.equals(function.symbol);
  }

  @Override
  public int hashCode() {
    return symbol.hashCode();
  }

  /** The name, as SMT-LIB writes it. */
  @Override
  public String toString() {
    return symbol.toString();
  }
}
