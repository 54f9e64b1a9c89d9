package org.parikhsmt.term;

import static java.math.BigInteger.ZERO;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model of terms of any sort: a value for each variable, and a table for each function. */
public interface Structure {
  Value constant(Expr variable);

  /** The value of a function, or of a division by zero, at some arguments. */
  Value apply(Expr function, List<Value> arguments);

  /** The functions that the model says something about. */
  Collection<Expr> interpreted();

  /** The term that gives a function its values; null if a table does. */
  @Nullable Lambda definition(Expr function);

  /** The members of a declared sort or an enumeration. */
  List<Value> universe(Sort sort);

  /** The arguments at which a function has a value of its own. */
  List<List<Value>> points(Expr function);

  /** A function's value at all other arguments. */
  default Value elsewhere(Expr function) {
    return Value.of(function.sort(), ZERO);
  }
}
