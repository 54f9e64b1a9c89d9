package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.term.Expr;

/** A node of the {@link Circuit}. Equality is by structure, so that equal gates are shared. */
final class Gate {
  enum Kind {
    INPUT,
    /** {@code form <= bound}, over slots that are variables. */
    ATOM,
    AND,
    ITE
  }

  final Kind kind;
  final int[] inputs;
  final LinearForm form;
  final BigInteger bound;
  private final int hash;

  /** The term that it has been written as; null until a result needs it. */
  @Nullable Expr term;

  Gate(Kind kind, int... inputs) {
    this(kind, inputs, LinearForm.EMPTY, ZERO, hash(inputs));
  }

  Gate(LinearForm form, BigInteger bound) {
    this(Kind.ATOM, new int[0], form, bound, form.hashCode() * 0x9E3779B1 + bound.hashCode());
  }

  private Gate(Kind kind, int[] inputs, LinearForm form, BigInteger bound, int hash) {
    this.kind = kind;
    this.inputs = inputs;
    this.form = form;
    this.bound = bound;
    this.hash = hash;
  }

  private static int hash(int[] inputs) {
    int hash = 0;
    for (int input : inputs) {
      hash = (hash + input) * 0x9E3779B1;
    }
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gate gate
        && kind == gate.kind
        && Arrays.equals(inputs, gate.inputs)
        && bound.equals(gate.bound)
        && form.equals(gate.form);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
