package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Signatures;
import org.parikhsmt.term.Type;

/** The operators of the theories Core and Ints, with their associativity and chaining. */
final class Operators {
  private static final Map<String, Op> BY_NAME = byName();

  private Operators() {}

  static @Nullable Op named(String name) {
    return BY_NAME.get(name);
  }

  static List<String> names() {
    List<String> names = new ArrayList<>(BY_NAME.keySet());
    names.sort(null);
    return names;
  }

  /** Why the arguments do not fit the operator, or null if they do. */
  static @Nullable String misfit(Op op, Expr[] args) {
    int least =
        switch (op) {
          case AND, OR -> 0;
          case NOT, ABS, ADD, SUB, MUL, XOR, DISTINCT -> 1;
          case ITE -> 3;
          default -> 2;
        };
    boolean exact = op == Op.NOT || op == Op.ABS || op == Op.ITE || op == Op.MOD;
    if (args.length < least || (exact && args.length > least)) {
      return exact
          ? arity(op.symbol(), least, args.length)
          : Text.name(op.symbol()) + " takes at least " + Text.count(least, "argument");
    }
    for (int i = 0; i < args.length; i++) {
      Type wanted = Signatures.argumentType(op, args, i);
      if (!args[i].type().equals(wanted)
          && !(wanted.equals(Type.INT) && Coercions.isReal(args[i]))) {
        return wrongSort(op.symbol(), i, wanted, args[i].type());
      }
    }
    return null;
  }

  static String shown(Type type) {
    return Text.shown(type.toString());
  }

  static String arity(String name, int wanted, int given) {
    return Text.name(name) + " takes " + Text.count(wanted, "argument") + ", not " + given;
  }

  static String wrongSort(String name, int index, Type wanted, Type given) {
    String argument = "argument " + (index + 1) + " of " + Text.name(name);
    return argument + " must be " + shown(wanted) + ", not " + shown(given);
  }

  /** Applies an operator to arguments that fit it. */
  static Expr apply(Exprs exprs, Op op, Expr[] args) {
    int last = args.length - 1;
    return switch (op) {
      case SUB -> {
        if (last < 2) {
          yield exprs.apply(last == 0 ? Op.NEG : Op.SUB, args);
        }
        yield exprs.apply(op, args[0], exprs.apply(Op.ADD, Arrays.copyOfRange(args, 1, last + 1)));
      }
      case MUL, DIV, XOR -> {
        Expr result = args[0];
        for (int i = 1; i <= last; i++) {
          result = bounded(exprs, op, result, args[i]);
        }
        yield result;
      }
      case IMPLIES -> {
        Expr result = args[last];
        for (int i = last - 1; i >= 0; i--) {
          result = exprs.apply(op, args[i], result);
        }
        yield result;
      }
      case EQ, LE, LT, GE, GT -> last == 1 ? exprs.apply(op, args) : chain(exprs, op, args);
      case DISTINCT -> last == 0 ? exprs.bool(true) : exprs.apply(op, args);
      default -> exprs.apply(op, args);
    };
  }

  /** {@link Exprs#apply}, but a few nested squarings of a constant cannot fill the memory. */
  static Expr bounded(Exprs exprs, Op op, Expr... args) {
    if (op == Op.MUL && args[0].isNumber() && args[1].isNumber()) {
      return exprs.number(product(args[0].number(), args[1].number()));
    }
    return exprs.apply(op, args);
  }

  static BigInteger product(BigInteger a, BigInteger b) {
    if (a.bitLength() + b.bitLength() - 1 > Numerals.MAX_BITS) {
      throw new TooLarge(Numerals.TOO_LARGE);
    }
    return a.multiply(b);
  }

  /** The exponent must not be negative. */
  static BigInteger power(BigInteger base, BigInteger exponent) {
    if (base.abs().compareTo(ONE) <= 0) {
      return exponent.signum() == 0 ? ONE : exponent.testBit(0) ? base : base.abs();
    }
    BigInteger power = ONE;
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      power = product(product(power, power), exponent.testBit(bit) ? base : ONE);
    }
    return power;
  }

  private static Expr chain(Exprs exprs, Op op, Expr[] args) {
    Expr[] links = new Expr[args.length - 1];
    for (int i = 0; i < links.length; i++) {
      links[i] = exprs.apply(op, args[i], args[i + 1]);
    }
    return exprs.apply(Op.AND, links);
  }

  private static Map<String, Op> byName() {
    Map<String, Op> byName = new HashMap<>();
    for (Op op : Op.values()) {
      if (!op.symbol().isEmpty() && op != Op.NEG && op != Op.TRUE && op != Op.FALSE) {
        byName.put(op.symbol(), op);
      }
    }
    // Older spellings, which Z3 still reads and writes.
    byName.put("implies", Op.IMPLIES);
    byName.put("iff", Op.EQ);
    byName.put("if", Op.ITE);
    return byName;
  }
}
