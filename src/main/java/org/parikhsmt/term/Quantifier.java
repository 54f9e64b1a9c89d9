package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.List;

/**
 * A binder. Its arguments are its variables, and then its body. The same variable may be bound in
 * several places, and be free elsewhere; {@link Binders#apart} gives each binder its own.
 */
public enum Quantifier implements Builtin {
  EXISTS("exists"),
  FORALL("forall");

  private static final Signature SIGNATURE =
      Signature.repeating(
          Signature.Operands.BINDING, 2, Signature.Repetition.ANY, Signature.Yields.BOOL);

  private final String symbol;

  Quantifier(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public Trait trait() {
    return Trait.QUANTIFIER;
  }

  /** The connective between a condition on its variables and its body. */
  public Op guard() {
    return this == EXISTS ? Op.AND : Op.IMPLIES;
  }

  /** That of the body, which is right if the variables hold a witness or the body is constant. */
  @Override
  public Value meaning(Value[] args, List<BigInteger> indices) {
    return args[args.length - 1];
  }
}
