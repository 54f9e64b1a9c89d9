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
  private record Signature(String name, List<Type> parameters) {}

  /** The payload of a variable that a quantifier binds. */
  record Bound(String written) {}

  /** The functions that give a division by zero its value, under Z3's names. */
  private static final Expr DIV_BY_ZERO =
      function(Long.MIN_VALUE, "div0", List.of(Type.INT, Type.INT), Type.INT);

  private static final Expr MOD_BY_ZERO =
      function(Long.MIN_VALUE + 1, "mod0", List.of(Type.INT, Type.INT), Type.INT);

  final Expr[] args;
  private final long id;
  private final Op op;
  private final Type type;
  private final @Nullable Object payload;
  private final boolean linear;

  /** The {@link Op#bit}s of all its subterms. */
  private final int operators;

  Expr(long id, Op op, Type type, Expr[] args, @Nullable Object payload) {
    this.id = id;
    this.op = op;
    this.type = type;
    this.args = args;
    this.payload = payload;
    // Only the functions of this class have negative ids.
    boolean all = op != Op.FUNCTION || id >= 0 || id <= Long.MIN_VALUE + 1;
    int inside = op.bit();
    for (Expr arg : args) {
      all &= arg.linear;
      inside |= arg.operators;
    }
    if (op == Op.MUL) {
      all &= args[0].isNumber() || args[1].isNumber();
    } else if (op == Op.DIV || op == Op.MOD) {
      all &= args[1].isNumber();
      inside |= args[1].isNumber() && args[1].number().signum() == 0 ? Op.APPLY.bit() : 0;
    }
    linear = all;
    operators =
        inside
            | ((op == Op.EQ || op == Op.DISTINCT)
                    && args.length == 2
                    && (args[0].type.isDeclared() || args[1].type.isDeclared())
                ? Op.APPLY.bit()
                : 0);
  }

  static Expr function(long id, String name, List<Type> parameters, Type result) {
    return new Expr(id, Op.FUNCTION, result, new Expr[0], new Signature(name, parameters));
  }

  /**
   * A function that stands for an operator of the reader's own, each under another small number. No
   * term that contains it is linear, so none reaches a solver.
   */
  public static Expr marker(int number, String name, List<Type> parameters, Type result) {
    return function(Long.MIN_VALUE + 2 + number, name, parameters, result);
  }

  /** Unique within its table, and greater than those of the arguments unless it is negative. */
  public long id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public Sort sort() {
    return type.sort;
  }

  public Type type() {
    return type;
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

  /**
   * Whether it, or a subterm, has this operator. {@link Op#APPLY} also stands for a division by
   * zero, and for a comparison of two elements of a declared sort. Takes constant time.
   */
  public boolean contains(Op wanted) {
    return (operators & wanted.bit()) != 0;
  }

  /** The value of a {@link Op#NUMBER}. */
  public BigInteger number() {
    return (BigInteger) requireNonNull(payload);
  }

  /** The name of a {@link Op#VARIABLE} or {@link Op#FUNCTION}, without quoting bars. */
  public String name() {
    if (payload instanceof Bound bound) {
      return bound.written() + "!" + id;
    }
    return payload instanceof Signature signature
        ? signature.name()
        : (String) requireNonNull(payload);
  }

  /** Whether it is the variable of a quantifier, which no script has declared. */
  public boolean isBound() {
    return payload instanceof Bound;
  }

  /** The name of a bound variable in its quantifier. */
  public String writtenName() {
    return ((Bound) requireNonNull(payload)).written();
  }

  /** The sorts that a {@link Op#FUNCTION} takes; none for any other term. */
  public List<Type> parameters() {
    return payload instanceof Signature signature ? signature.parameters() : List.of();
  }

  /** The uninterpreted function that it applies, as a division by zero does; otherwise null. */
  public @Nullable Expr function() {
    boolean byZero =
        (op == Op.DIV || op == Op.MOD) && args[1].isNumber() && args[1].number().signum() == 0;
    return op == Op.APPLY ? args[0] : !byZero ? null : op == Op.DIV ? DIV_BY_ZERO : MOD_BY_ZERO;
  }

  /** The arguments, less the function of an {@link Op#APPLY}. */
  public List<Expr> operands() {
    return op == Op.APPLY ? args().subList(1, args.length) : args();
  }

  /** For a {@link Op#MOD}, an unshared {@link Op#DIV} of the same arguments. */
  public Expr asQuotient() {
    return new Expr(~id, Op.DIV, Type.INT, args, null);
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
