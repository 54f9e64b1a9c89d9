package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.List;

/** The operator {@code (as const SORT)}: the array that has its argument at every index. */
public record ConstantArray(Sort sort) implements Builtin {
  private static final Signature SIGNATURE =
      Signature.fixed(Signature.Operands.ALIKE, 1, Signature.Yields.FIRST);

  @Override
  public String symbol() {
    return "const";
  }

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public Sort check(List<BigInteger> indices, Expr[] args) {
    Sort given = Builtin.super.check(indices, args);
    if (!given.equals(sort.element().carrier())) {
      throw new SortException("'const'", 0, sort.element(), given);
    }
    return sort;
  }

  @Override
  public Trait trait() {
    return Trait.ARRAY;
  }

  @Override
  public Value meaning(Value[] args, List<BigInteger> indices) {
    return ArrayValue.constant(sort, args[0]);
  }
}
