package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Integers;

/**
 * Makes terms. It checks sorts, folds constants and drops trivial structure, but otherwise keeps a
 * term as it was written. Not safe for use by several threads.
 */
public final class Exprs {
  private static final Expr[] NONE = {};

  private final ExprTable table;
  private final Expr yes;
  private final Expr no;

  public Exprs() {
    table = new ExprTable();
    yes = table.fresh(Op.TRUE, Sort.BOOL, NONE, null);
    no = table.fresh(Op.FALSE, Sort.BOOL, NONE, null);
  }

  /**
   * A table for another thread, with the terms so far. The later terms of the two must never meet
   * in one.
   */
  public Exprs(Exprs original) {
    table = original.table.copy();
    yes = original.yes;
    no = original.no;
  }

  /** A point to which {@link #forgetSince} can return. */
  public int mark() {
    return table.size();
  }

  /** Lets go of the terms made since the mark. They stay valid, but are no longer shared. */
  public void forgetSince(int mark) {
    table.truncate(mark);
  }

  /** A new variable, distinct from every other one whatever its name. */
  public Expr variable(String name, Sort sort) {
    return declare(name, List.of(), sort);
  }

  /** A new variable if there are no parameters, and otherwise a new uninterpreted function. */
  public Expr declare(String name, List<Sort> parameters, Sort result) {
    return symbol(new Expr.Declaration(name, List.copyOf(parameters), false), result);
  }

  /** Like {@link #declare}, for an {@linkplain Expr#isOpaque opaque} integer. */
  public Expr declareOpaque(String name, List<Sort> parameters) {
    return symbol(new Expr.Declaration(name, List.copyOf(parameters), true), Sort.INT);
  }

  private Expr symbol(Expr.Declaration declared, Sort result) {
    return table.fresh(
        declared.parameters().isEmpty() ? Op.VARIABLE : Op.FUNCTION, result, NONE, declared);
  }

  /**
   * The variable of that name for a quantifier inside so many others. It is the same each time, so
   * a quantified formula that is read twice is one term.
   */
  public Expr boundVariable(String name, Sort sort, int depth) {
    return table.intern(Op.VARIABLE, sort, NONE, new Expr.Bound(name, depth, sort));
  }

  /** The term for a value of a sort. */
  public Expr constant(Sort sort, Value value) {
    return switch (sort.kind()) {
      case BOOL -> bool(value == Value.Truth.TRUE);
      case INT -> number(value.code());
      case REAL, DECLARED, ENUMERATION, WORD -> table.intern(Op.CONSTANT, sort, NONE, value);
      case ARRAY -> ((ArrayValue) value).term(this);
    };
  }

  public Expr bool(boolean value) {
    return value ? yes : no;
  }

  public Expr number(BigInteger value) {
    return table.intern(Op.NUMBER, Sort.INT, NONE, value);
  }

  public Expr number(long value) {
    return number(BigInteger.valueOf(value));
  }

  public Expr not(Expr a) {
    return apply(Op.NOT, a);
  }

  public Expr apply(Op op, List<Expr> args) {
    return apply(op, args.toArray(NONE));
  }

  public Expr apply(Op op, Expr... args) {
    return apply(op, List.of(), args);
  }

  /**
   * Applies an operator. An associative or chainable one takes two arguments here; {@link
   * Builtins#apply} takes more. The array is kept, so the caller must not change it.
   *
   * @throws SortException if the arguments or the indices do not fit the operator
   */
  public Expr apply(Builtin builtin, List<BigInteger> indices, Expr... args) {
    Sort sort = builtin.check(indices, args);
    Expr simpler =
        builtin instanceof Op op
            ? simplify(op, sort, args)
            : simplifyExtension(builtin, indices, sort, args);
    if (simpler != null) {
      return simpler.sort().equals(sort) ? simpler : apply(RealOp.TO_REAL, List.of(), simpler);
    }
    return builtin instanceof Op op
        ? table.intern(op, sort, args, null)
        : table.intern(Op.EXTENSION, sort, args, new Expr.Extension(builtin, indices));
  }

  /** The {@code to_real} of an integer, not folded. */
  public Expr cast(Expr integer) {
    return table.intern(
        Op.EXTENSION,
        Sort.REAL,
        new Expr[] {integer},
        new Expr.Extension(RealOp.TO_REAL, List.of()));
  }

  /**
   * Applies an operator to a user's terms: throws {@link TooLarge} rather than fold too long a
   * product.
   */
  public Expr applyBounded(Builtin builtin, List<BigInteger> indices, Expr... args) {
    return builtin == Op.MUL && args.length == 2 && args[0].isNumber() && args[1].isNumber()
        ? number(Integers.boundedProduct(args[0].number(), args[1].number()))
        : apply(builtin, indices, args);
  }

  /** Binds distinct variables in a formula. With none, the result is the formula. */
  public Expr quantify(Quantifier quantifier, List<Expr> variables, Expr body) {
    Expr[] args = variables.toArray(new Expr[variables.size() + 1]);
    args[variables.size()] = body;
    return apply(quantifier, List.of(), args);
  }

  /**
   * Replaces the keys of the map by their values, all at once. No quantifier in the root may bind a
   * variable of either.
   */
  public Expr substitute(Expr root, Map<Expr, Expr> replacements) {
    Map<Expr, Expr> done = new HashMap<>(replacements);
    Walk.postOrder(root, done::containsKey, e -> done.put(e, rebuild(e, done)));
    return requireNonNull(done.get(root));
  }

  /**
   * Brings a term of any table into this one.
   *
   * @param copies the subterms that have been brought already, to which the others are added
   * @param symbols gives what stands here for each variable or function
   */
  public Expr copy(Expr root, Map<Expr, Expr> copies, UnaryOperator<Expr> symbols) {
    Walk.postOrder(root, copies::containsKey, e -> copies.put(e, copyRoot(e, copies, symbols)));
    return requireNonNull(copies.get(root));
  }

  /** The same, with a new symbol for each. */
  public Expr copy(Expr root, Map<Expr, Expr> copies) {
    return copy(root, copies, e -> declare(e.name(), e.parameters(), e.sort()));
  }

  private Expr copyRoot(Expr e, Map<Expr, Expr> copies, UnaryOperator<Expr> symbols) {
    if (e.arity() > 0) {
      return rebuild(e, copies);
    } else if (e.isConstant()) {
      return constant(e.sort(), e.value());
    }
    return isTruthValue(e) ? bool(e.op() == Op.TRUE) : symbols.apply(e);
  }

  /** The same operator on the images of the arguments, all of which the map must hold. */
  public Expr rebuild(Expr e, Map<Expr, Expr> images) {
    return rebuild(e, arg -> requireNonNull(images.get(arg)));
  }

  /**
   * The same operator on the images of the arguments. The image of a real may be an integer, which
   * is converted for the operators that cannot mix the two.
   */
  public Expr rebuild(Expr e, UnaryOperator<Expr> images) {
    Expr[] args = new Expr[e.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = images.apply(e.arg(i));
      if (args[i].isInt() && e.arg(i).isReal() && demandsItsSorts(e)) {
        args[i] = apply(RealOp.TO_REAL, List.of(), args[i]);
      }
    }
    return Arrays.equals(args, e.args) ? e : apply(e.builtin(), e.indices(), args);
  }

  private static boolean demandsItsSorts(Expr e) {
    return e.op() == Op.APPLY
        || e.builtin() instanceof ArrayOp
        || e.builtin() instanceof ConstantArray;
  }

  private @Nullable Expr simplify(Op op, Sort sort, Expr[] args) {
    return switch (op) {
      case NOT -> {
        Expr a = args[0];
        yield a.op() == Op.NOT ? a.arg(0) : isTruthValue(a) ? bool(a.op() == Op.FALSE) : null;
      }
      case AND, OR -> junction(op, args);
      case ITE -> {
        if (isTruthValue(args[0])) {
          yield args[args[0].op() == Op.TRUE ? 1 : 2];
        }
        yield args[1].equals(args[2]) ? args[1] : null;
      }
      case XOR, IMPLIES, APPLY -> null;
      case ADD -> args.length == 1 ? args[0] : fold(op, List.of(), sort, args);
      case DISTINCT -> args.length < 2 ? yes : fold(op, List.of(), sort, args);
      case EQ, LE, LT, GE, GT, SUB, NEG, MUL, DIV, MOD, ABS -> fold(op, List.of(), sort, args);
      case TRUE, FALSE, NUMBER, VARIABLE, FUNCTION, CONSTANT, EXTENSION -> throw op.unexpected();
    };
  }

  private @Nullable Expr simplifyExtension(
      Builtin builtin, List<BigInteger> indices, Sort sort, Expr[] args) {
    Expr last = args[args.length - 1];
    if (builtin instanceof Quantifier) {
      return args.length == 1 || isTruthValue(last) ? last : null;
    } else if (last.isInt() && (builtin == RealOp.TO_INT || builtin == RealOp.IS_INT)) {
      return builtin == RealOp.TO_INT ? last : yes;
    }
    // A folded power would no longer show that it was one; see RealOp.looksWhole.
    return builtin == RealOp.POWER || sort.isArray() ? null : fold(builtin, indices, sort, args);
  }

  private @Nullable Expr fold(Builtin builtin, List<BigInteger> indices, Sort sort, Expr[] args) {
    for (Expr arg : args) {
      if (!arg.isConstant()) {
        return null;
      }
    }
    Value[] values = new Value[args.length];
    for (int i = 0; i < args.length; i++) {
      values[i] = args[i].value();
    }
    Value value = builtin.meaning(values, indices);
    if (value == null) {
      return null;
    }
    return constant(sort, sort.equals(Sort.REAL) ? ((Rational) value).bounded() : value);
  }

  private @Nullable Expr junction(Op op, Expr[] args) {
    Expr neutral = bool(op == Op.AND);
    if (args.length == 2 && !isTruthValue(args[0]) && !isTruthValue(args[1])) {
      return args[0].equals(args[1]) ? args[0] : null;
    }
    Set<Expr> kept = new LinkedHashSet<>();
    for (Expr arg : args) {
      if (!isTruthValue(arg)) {
        kept.add(arg);
      } else if (arg.op() != neutral.op()) {
        return arg;
      }
    }
    if (kept.size() < 2) {
      return kept.isEmpty() ? neutral : kept.iterator().next();
    }
    return kept.size() == args.length
        ? null
        : table.intern(op, Sort.BOOL, kept.toArray(NONE), null);
  }

  private static boolean isTruthValue(Expr e) {
    return e.op() == Op.TRUE || e.op() == Op.FALSE;
  }
}
