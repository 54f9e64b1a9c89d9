package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, well-sorted term, made by {@link Exprs}. Equal terms of one table are the same
 * object, so a term is a DAG and may be far deeper than the call stack: traverse it with {@link
 * Walk}.
 */
public final class Expr {
  final Expr[] args;
  private final long id;
  private final Op op;
  private final Sort sort;
  private final @Nullable Object payload;
  private final boolean linear;

  /** The {@link Op#bit}s of all its subterms. */
  private final int operators;

  Expr(long id, Op op, Sort sort, Expr[] args, @Nullable Object payload) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.args = args;
    this.payload = payload;
    boolean all = true;
    int inside = op.bit();
    for (Expr arg : args) {
      all &= arg.linear;
      inside |= arg.operators;
    }
    if (op == Op.MUL) {
      all &= args[0].isNumber() || args[1].isNumber();
    } else if (op == Op.DIV || op == Op.MOD) {
      all &= args[1].isNumber();
    }
    linear = all;
    operators = inside;
  }

  /** Unique within its table, and greater than those of the arguments unless it is negative. */
  public long id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public Sort sort() {
    return sort;
  }

  public int arity() {
    return args.length;
  }

  public Expr arg(int index) {
    return args[index];
  }

  public List<Expr> args() {
    return Collections.unmodifiableList(Arrays.asList(args));
  }

  public boolean isNumber() {
    return op == Op.NUMBER;
  }

  /** Whether every product in it has a number as a factor, and every divisor is a number. */
  public boolean isLinear() {
    return linear;
  }

  /** Whether it, or a subterm, has this operator. Takes constant time. */
  public boolean contains(Op wanted) {
    return (operators & wanted.bit()) != 0;
  }

  /** The value of a {@link Op#NUMBER}. */
  public BigInteger number() {
    return (BigInteger) requireNonNull(payload);
  }

  /** The name of a {@link Op#VARIABLE}, without quoting bars. */
  public String name() {
    return (String) requireNonNull(payload);
  }

  /** For a {@link Op#MOD}, an unshared {@link Op#DIV} of the same arguments. */
  public Expr asQuotient() {
    return new Expr(~id, Op.DIV, Sort.INT, args, null);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  // The serial number keeps hash order, and with it the solver's output, the same on every run.
  @Override
  public int hashCode() {
    return (int) id;
  }

  @Override
  public String toString() {
    return Printer.term(this);
  }
}
