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
 *
 * <p>The solver itself takes only {@linkplain #isLowered lowered} terms.
 */
public final class Expr {
  /** The payload of a variable or function. */
  record Declaration(String name, List<Sort> parameters, boolean opaque) {}

  /** The payload of a variable that is shared by the quantifiers at one depth of nesting. */
  record Bound(String name, int depth, Sort sort) {
    // Written out because the generated methods are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bound that
          && name.equals(that.name)
          && depth == that.depth
          && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return 31 * name.hashCode() + depth;
    }
  }

  /** The payload of an {@link Op#EXTENSION}. */
  record Extension(Builtin builtin, List<BigInteger> indices) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Extension that
          && builtin.equals(that.builtin)
          && indices.equals(that.indices);
    }

    @Override
    public int hashCode() {
      return 31 * builtin.symbol().hashCode() + indices.hashCode();
    }
  }

  /** The functions that give a division by zero its value, under Z3's names. */
  static final Expr DIV_BY_ZERO = divisionByZero(Long.MIN_VALUE, "div0", Sort.INT);

  static final Expr MOD_BY_ZERO = divisionByZero(Long.MIN_VALUE + 1, "mod0", Sort.INT);
  static final Expr RATIO_BY_ZERO = divisionByZero(Long.MIN_VALUE + 2, "/0", Sort.REAL);

  final Expr[] args;

  /** What is not in the arguments: a number, a {@link Value}, or one of the records above. */
  final @Nullable Object payload;

  private final long id;
  private final Op op;
  private final Sort sort;
  private final boolean opaque;

  /** The {@link Trait#bit}s of all its subterms. */
  private final short traits;

  Expr(long id, Op op, Sort sort, Expr[] args, @Nullable Object payload) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.args = args;
    this.payload = payload;
    opaque =
        payload instanceof Declaration declared
            ? declared.opaque()
            : (op == Op.APPLY && args[0].opaque) || (op == Op.ITE && args[1].opaque);
    int all = sort.traits() | ownTraits();
    for (Expr arg : args) {
      all |= arg.traits;
    }
    traits = (short) all;
  }

  private int ownTraits() {
    if (args.length == 0) {
      return payload instanceof Bound ? Trait.BOUND_VARIABLE.bit : 0;
    }
    Builtin builtin = builtin();
    Trait own = builtin.trait();
    boolean comparesOpaque =
        (op == Op.EQ || op == Op.DISTINCT)
            && args.length == 2
            && (args[0].opaque || args[1].opaque);
    return (own == null ? 0 : own.bit)
        | (builtin.signature().isLinearAt(args) ? 0 : Trait.NON_LINEAR.bit)
        | (comparesOpaque || dividesByZero() ? Trait.APPLICATION.bit : 0);
  }

  private static Expr divisionByZero(long id, String name, Sort sort) {
    return new Expr(
        id, Op.FUNCTION, sort, new Expr[0], new Declaration(name, List.of(sort, sort), false));
  }

  /** Unique within its table, and greater than those of the arguments unless it is negative. */
  public long id() {
    return id;
  }

  public Op op() {
    return op;
  }

  /** The operator of whichever theory: {@link #op}, unless that is {@link Op#EXTENSION}. */
  public Builtin builtin() {
    return payload instanceof Extension extension ? extension.builtin() : op;
  }

  public List<BigInteger> indices() {
    return payload instanceof Extension extension ? extension.indices() : List.of();
  }

  public Sort sort() {
    return sort;
  }

  public boolean isBool() {
    return sort.kind() == Sort.Kind.BOOL;
  }

  public boolean isInt() {
    return sort.kind() == Sort.Kind.INT;
  }

  public boolean isReal() {
    return sort.kind() == Sort.Kind.REAL;
  }

  public boolean isWord() {
    return sort.isWord();
  }

  public boolean isArray() {
    return sort.isArray();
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

  /** Whether it is an integer numeral. */
  public boolean isNumber() {
    return op == Op.NUMBER;
  }

  /** Whether it is an {@code ite} between two integer numerals. */
  public boolean isChoiceOfNumbers() {
    return op == Op.ITE && args[1].isNumber() && args[2].isNumber();
  }

  /** Whether it is a value of a sort other than Bool. */
  public boolean isConstant() {
    return op == Op.NUMBER || op == Op.CONSTANT;
  }

  /** Whether it is linear, free of quantifiers, and made of {@link Op}s over Int and Bool alone. */
  public boolean isCore() {
    return (traits & Trait.BEYOND_CORE) == 0;
  }

  /** Whether it is core but for reals, bit-vectors and arrays, which the solver takes too. */
  public boolean isLinear() {
    return (traits & Trait.BEYOND_CORE & ~Trait.REAL.bit & ~Trait.WORD.bit & ~Trait.ARRAY.bit) == 0;
  }

  /** Whether it is linear but for products, quotients and powers, as all that a solver takes is. */
  public boolean isLowered() {
    return !contains(Trait.DECLARED_SORT)
        && !contains(Trait.ENUMERATION)
        && !contains(Trait.QUANTIFIER)
        && (!contains(Trait.DERIVED) || contains(Trait.NON_LINEAR));
  }

  /** Whether it, or a subterm, has this trait. Takes constant time. */
  public boolean contains(Trait wanted) {
    return (traits & wanted.bit) != 0;
  }

  /**
   * Whether it is an integer that is expected to be compared for equality only. That changes no
   * meaning, but lets congruence closure handle the term without arithmetic.
   */
  public boolean isOpaque() {
    return opaque;
  }

  /** The value of a {@link Op#NUMBER}. */
  public BigInteger number() {
    return (BigInteger) requireNonNull(payload);
  }

  /** The value of a {@linkplain #isConstant constant}. */
  public Value value() {
    return isNumber() ? Rational.of(number()) : (Value) requireNonNull(payload);
  }

  /** The name of a {@link Op#VARIABLE} or {@link Op#FUNCTION}, without quoting bars. */
  public String name() {
    return payload instanceof Bound bound
        ? bound.name()
        : ((Declaration) requireNonNull(payload)).name();
  }

  /** For a variable from {@link Exprs#boundVariable}, its depth; otherwise -1. */
  public int bindingDepth() {
    return payload instanceof Bound bound ? bound.depth() : -1;
  }

  /** The sorts that a {@link Op#FUNCTION} takes; none for any other term. */
  public List<Sort> parameters() {
    return payload instanceof Declaration declared ? declared.parameters() : List.of();
  }

  public boolean isQuantifier() {
    return op == Op.EXTENSION && builtin() instanceof Quantifier;
  }

  /** The variables of a quantifier. */
  public List<Expr> boundVariables() {
    return args().subList(0, args.length - 1);
  }

  /** The body of a quantifier. */
  public Expr body() {
    return args[args.length - 1];
  }

  private boolean dividesByZero() {
    return (op == Op.DIV || op == Op.MOD || (op == Op.EXTENSION && builtin() == RealOp.RATIO))
        && args[1].isConstant()
        && ((Rational) args[1].value()).signum() == 0;
  }

  /** The uninterpreted function that it applies, as a division by zero does; otherwise null. */
  public @Nullable Expr function() {
    if (op == Op.APPLY) {
      return args[0];
    }
    return dividesByZero() ? byZero() : null;
  }

  /** The same, but a division by an unknown counts too, since that may be zero. */
  public @Nullable Expr possibleFunction() {
    return isProduct() ? byZero() : function();
  }

  /** Whether it is itself a product of unknowns, a division by one, or a power. */
  public boolean isProduct() {
    return contains(Trait.NON_LINEAR) && !builtin().signature().isLinearAt(args);
  }

  private @Nullable Expr byZero() {
    return op == Op.DIV || builtin() == DerivedOp.WHOLE_POWER
        ? DIV_BY_ZERO
        : op == Op.MOD ? MOD_BY_ZERO : builtin() == RealOp.RATIO ? RATIO_BY_ZERO : null;
  }

  /** The arguments, less the function of an {@link Op#APPLY}. */
  public List<Expr> operands() {
    return op == Op.APPLY ? args().subList(1, args.length) : args();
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
