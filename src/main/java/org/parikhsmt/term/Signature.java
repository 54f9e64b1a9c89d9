package org.parikhsmt.term;

/**
 * The arguments that a {@link Builtin} takes, and the sort that it gives.
 *
 * @param count the number of arguments that may be written, or the least if it repeats
 */
public record Signature(
    Operands operands, Yields yields, int count, Repetition repetition, Linearity linearity) {

  /** The sorts of the arguments. Among numbers, Int and Real may be mixed. */
  public enum Operands {
    /** It is a leaf, and cannot be applied. */
    NONE,
    FORMULAS,
    INTEGERS,
    NUMBERS,
    /** Bit-vectors of one width. */
    WORDS,
    /** Bit-vectors of any widths. */
    ANY_WORDS,
    /** Any one sort. */
    ALIKE,
    /** A formula, then two terms of one sort. */
    CHOICE,
    /** A function, then what it takes. */
    CALL,
    /** An array, an index, and perhaps an element. */
    ACCESS,
    /** Variables, then a formula. */
    BINDING
  }

  /** The sort of the result. */
  public enum Yields {
    BOOL,
    INT,
    REAL,
    /** Real if any argument is, and otherwise that of the last, or Int if there is none. */
    WIDEST,
    /** A bit-vector, as wide as the first argument unless the operator says otherwise. */
    WORD,
    /** That of the elements of the first argument. */
    ELEMENT,
    /** That of the first argument. */
    FIRST
  }

  /** What more arguments mean. The last three abbreviate applications to two. */
  public enum Repetition {
    NONE,
    ANY,
    LEFT_ASSOCIATIVE,
    RIGHT_ASSOCIATIVE,
    CHAINABLE
  }

  /** Which arguments must be constants for the term to be linear. */
  public enum Linearity {
    ALWAYS,
    IF_EITHER_IS_CONSTANT,
    IF_SECOND_IS_CONSTANT,
    NEVER
  }

  static final Signature LEAF = fixed(Operands.NONE, 0, Yields.FIRST);

  static Signature fixed(Operands operands, int count, Yields yields) {
    return repeating(operands, count, Repetition.NONE, yields);
  }

  static Signature repeating(Operands operands, int least, Repetition repetition, Yields yields) {
    return new Signature(operands, yields, least, repetition, Linearity.ALWAYS);
  }

  Signature linear(Linearity when) {
    return new Signature(operands, yields, count, repetition, when);
  }

  /** The number of arguments in a term; -1 if it varies. */
  int arity(Expr[] args) {
    return switch (repetition) {
      case NONE -> operands == Operands.CALL ? 1 + args[0].parameters().size() : count;
      case ANY -> -1;
      case LEFT_ASSOCIATIVE, RIGHT_ASSOCIATIVE, CHAINABLE -> 2;
    };
  }

  /** The sort of an application. Throws {@link SortException} if the arguments do not fit. */
  Sort check(String symbol, Expr[] args) {
    if (operands == Operands.NONE) {
      throw new SortException("a constant or a variable is no operator");
    }
    int arity = arity(args);
    if (arity >= 0 && arity != args.length) {
      throw SortException.arity("'" + symbol + "'", arity, args.length);
    }
    boolean real = checkSorts(symbol, args);
    return switch (yields) {
      case BOOL -> Sort.BOOL;
      case INT -> Sort.INT;
      case REAL -> Sort.REAL;
      case WIDEST -> real ? Sort.REAL : args.length == 0 ? Sort.INT : args[args.length - 1].sort();
      case ELEMENT -> args[0].sort().element().carrier();
      case FIRST, WORD -> args[0].sort();
    };
  }

  /** Checks any number of arguments, and says whether one of them is Real. */
  boolean checkSorts(String symbol, Expr[] args) {
    if (operands == Operands.ACCESS && !args[0].isArray()) {
      throw new SortException("argument 1 of '" + symbol + "' must be an array");
    }
    boolean real = false;
    for (int i = 0; i < args.length; i++) {
      if ((operands == Operands.WORDS || operands == Operands.ANY_WORDS) && !args[i].isWord()) {
        throw new SortException(
            "argument " + (i + 1) + " of '" + symbol + "' must be a bit-vector");
      }
      Sort wanted = expected(args, i);
      Sort given = args[i].sort();
      boolean mixes =
          operands != Operands.INTEGERS && operands != Operands.CALL && operands != Operands.ACCESS;
      if (!given.equals(wanted) && !(mixes && given.isNumeric() && wanted.isNumeric())) {
        throw new SortException("'" + symbol + "'", i, wanted, given);
      }
      real |= given.kind() == Sort.Kind.REAL;
    }
    return real;
  }

  /** The sort that one argument should have, given the earlier ones. */
  private Sort expected(Expr[] args, int i) {
    return switch (operands) {
      case NONE, FORMULAS -> Sort.BOOL;
      case INTEGERS, NUMBERS -> Sort.INT;
      case ALIKE, WORDS -> args[0].sort();
      case ANY_WORDS -> args[i].sort();
      case CHOICE -> i == 0 ? Sort.BOOL : args[1].sort();
      case CALL -> i == 0 ? args[0].sort() : args[0].parameters().get(i - 1);
      case ACCESS -> i == 0 ? args[0].sort() : args[0].sort().parameters().get(i - 1).carrier();
      case BINDING -> i == args.length - 1 ? Sort.BOOL : args[i].sort();
    };
  }

  /** Whether the operator keeps linear arguments linear. */
  public boolean isLinearAt(Expr[] args) {
    return switch (linearity) {
      case ALWAYS -> true;
      case IF_EITHER_IS_CONSTANT -> args[0].isConstant() || args[1].isConstant();
      case IF_SECOND_IS_CONSTANT -> args[1].isConstant();
      case NEVER -> false;
    };
  }
}
