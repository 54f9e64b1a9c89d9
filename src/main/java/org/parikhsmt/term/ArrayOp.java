package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.List;

/** The operators of the theory ArraysEx. A {@link ConstantArray} is the third. */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum ArrayOp implements Builtin {
  SELECT("select", Signature.fixed(Signature.Operands.ACCESS, 2, Signature.Yields.ELEMENT)),
  STORE("store", Signature.fixed(Signature.Operands.ACCESS, 3, Signature.Yields.FIRST));

  private final String symbol;
  private final Signature signature;

  ArrayOp(String symbol, Signature signature) {
    this.symbol = symbol;
    this.signature = signature;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public Trait trait() {
    return Trait.ARRAY;
  }

  @Override
  public Value meaning(Value[] args, List<BigInteger> indices) {
    ArrayValue array = (ArrayValue) args[0];
    return this == SELECT ? array.select(args[1]) : array.store(args[1], args[2]);
  }

  public static Expr select(Expr array, Expr index, Exprs exprs) {
    return exprs.apply(SELECT, List.of(), array, index);
  }
}
