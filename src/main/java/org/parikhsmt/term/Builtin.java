package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator with a fixed meaning. Each theory has one enum of them, in which every constant gives
 * its spelling, its signature and its meaning. The parser, the printer, the evaluator, the Java
 * interfaces and the fuzzer all read those; {@link Builtins} lists the enums.
 */
public sealed interface Builtin
    permits Op, RealOp, DerivedOp, WordOp, DerivedWordOp, ArrayOp, ConstantArray, Quantifier {
  /** The name in SMT-LIB; empty for what has a name or a value of its own. */
  String symbol();

  Signature signature();

  /** What it adds to the traits of its terms. */
  @Nullable Trait trait();

  /**
   * The sort of an application. Throws {@link SortException} if the indices or the arguments do not
   * fit.
   */
  default Sort check(List<BigInteger> indices, Expr[] args) {
    Sort sort = signature().check(symbol(), args);
    checkIndices(indices, args.length);
    return sort;
  }

  /** Throws {@link SortException} unless the indices suit it, with that many arguments. */
  default void checkIndices(List<BigInteger> indices, int arguments) {
    if (!indices.isEmpty()) {
      throw new SortException("'" + symbol() + "' takes no index");
    }
  }

  /** Whether it is written {@code (_ symbol index ...)}. */
  default boolean isIndexed() {
    return false;
  }

  /** Its value at arguments that fit its signature; null where the standard leaves that open. */
  @Nullable Value meaning(Value[] args, List<BigInteger> indices);

  /**
   * The value that a model gives the term where the {@link #meaning} is open.
   *
   * @throws Unsupported if models say nothing about that
   */
  default Value unspecified(Expr term, Value[] args, Structure model) {
    throw new IllegalStateException("'" + symbol() + "' has a value everywhere");
  }
}
