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
    yes = table.fresh(Op.TRUE, Type.BOOL, NONE, null);
    no = table.fresh(Op.FALSE, Type.BOOL, NONE, null);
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
    return variable(name, Type.of(sort));
  }

  public Expr variable(String name, Type type) {
    return table.fresh(Op.VARIABLE, type, NONE, name);
  }

  /** A new variable for a quantifier. Its name has a number added, which sets it apart. */
  public Expr boundVariable(String name, Type type) {
    return table.fresh(Op.VARIABLE, type, NONE, new Expr.Bound(name));
  }

  /** A new variable if there are no parameters, and otherwise a new uninterpreted function. */
  public Expr declare(String name, List<Type> parameters, Type result) {
    return parameters.isEmpty()
        ? variable(name, result)
        : table.function(name, List.copyOf(parameters), result);
  }

  public Expr bool(boolean value) {
    return value ? yes : no;
  }

  public Expr number(BigInteger value) {
    return table.intern(Op.NUMBER, Type.INT, NONE, value);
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

  /**
   * Applies an operator to as many arguments as {@link Op} says; {@code AND}, {@code OR} and {@code
   * ADD} also take one or none. The array is kept, so the caller must not change it.
   *
   * @throws SortException if the arguments do not fit the operator
   */
  public Expr apply(Op op, Expr... args) {
    Type type = Signatures.check(op, args);
    Expr simpler = simplify(op, args);
    return simpler != null ? simpler : table.intern(op, type, args, null);
  }

  /** Replaces the keys of the map by their values, all at once. */
  public Expr substitute(Expr root, Map<Expr, Expr> replacements) {
    Map<Expr, Expr> done = new HashMap<>(replacements);
    Walk.postOrder(root, done::containsKey, e -> done.put(e, rebuild(e, done)));
    return requireNonNull(done.get(root));
  }

  /** The same operator on the images of the arguments, all of which the map must hold. */
  public Expr rebuild(Expr e, Map<Expr, Expr> images) {
    return rebuild(e, arg -> requireNonNull(images.get(arg)));
  }

  /** The same operator on the images of the arguments. */
  public Expr rebuild(Expr e, UnaryOperator<Expr> images) {
    Expr[] args = new Expr[e.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = images.apply(e.arg(i));
    }
    return Arrays.equals(args, e.args) ? e : apply(e.op(), args);
  }

  private @Nullable Expr simplify(Op op, Expr[] args) {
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
      default -> op == Op.ADD && args.length == 1 ? args[0] : fold(op, args);
    };
  }

  private @Nullable Expr fold(Op op, Expr[] args) {
    for (Expr arg : args) {
      if (!arg.isNumber()) {
        return null;
      }
    }
    if ((op == Op.DIV || op == Op.MOD) && args[1].number().signum() == 0) {
      return null;
    }
    BigInteger[] values = new BigInteger[args.length];
    for (int i = 0; i < args.length; i++) {
      values[i] = args[i].number();
    }
    BigInteger value = Semantics.apply(op, values);
    return Signatures.check(op, args).sort == Sort.INT ? number(value) : bool(value.signum() != 0);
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
        : table.intern(op, Type.BOOL, kept.toArray(NONE), null);
  }

  private static boolean isTruthValue(Expr e) {
    return e.op() == Op.TRUE || e.op() == Op.FALSE;
  }
}
