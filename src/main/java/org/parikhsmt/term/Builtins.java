package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table of all operators, and the ways in which SMT-LIB lets them be written. */
public final class Builtins {
  private static final Map<String, Builtin> BY_NAME = new HashMap<>();

  static {
    for (Builtin builtin : all()) {
      // A quantifier is syntax, and the one minus sign stands for both of its operators.
      if (!(builtin instanceof Quantifier)) {
        BY_NAME.putIfAbsent(builtin.symbol(), builtin);
      }
    }
    // Older spellings, which Z3 still reads and writes.
    BY_NAME.put("implies", Op.IMPLIES);
    BY_NAME.put("iff", Op.EQ);
    BY_NAME.put("if", Op.ITE);
    BY_NAME.put("bv2int", WordOp.TO_NATURAL);
    for (String division : List.of("bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod")) {
      BY_NAME.put(division.concat("_i"), BY_NAME.get(division));
    }
    // The spellings of SMT-LIB 2.7.
    BY_NAME.put("ubv_to_int", WordOp.TO_NATURAL);
    BY_NAME.put("int_to_bv", WordOp.FROM_INTEGER);
  }

  private Builtins() {}

  /** Every operator that has a name and takes arguments. */
  public static List<Builtin> all() {
    List<Builtin> all = new ArrayList<>();
    for (Builtin[] theory :
        new Builtin[][] {
          Op.values(),
          RealOp.values(),
          DerivedOp.values(),
          WordOp.values(),
          DerivedWordOp.values(),
          ArrayOp.values(),
          Quantifier.values()
        }) {
      for (Builtin builtin : theory) {
        if (!builtin.symbol().isEmpty()
            && builtin.signature().operands() != Signature.Operands.NONE) {
          all.add(builtin);
        }
      }
    }
    return all;
  }

  /** The operator that is written with this name, with indices or without as the caller says. */
  public static @Nullable Builtin named(String name, boolean indexed) {
    Builtin builtin = BY_NAME.get(name);
    return builtin != null && builtin.isIndexed() == indexed ? builtin : null;
  }

  /** The names of the operators without indices, in alphabetical order. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(BY_NAME.keySet());
    names.removeIf(name -> named(name, false) == null);
    names.sort(null);
    return names;
  }

  /**
   * Applies an operator to as many arguments as SMT-LIB lets it take.
   *
   * @throws SortException if they do not fit it
   * @throws TooLarge if constants multiply out to too many digits
   */
  public static Expr apply(Exprs exprs, Builtin builtin, List<BigInteger> indices, Expr[] args) {
    Signature signature = builtin.signature();
    int last = args.length - 1;
    if (signature.repetition() != Signature.Repetition.NONE && args.length < signature.count()) {
      throw new SortException(
          "'"
              + builtin.symbol()
              + "' takes at least "
              + SortException.arguments(signature.count()));
    }
    if (signature.repetition() == Signature.Repetition.NONE
        || signature.repetition() == Signature.Repetition.ANY
        || last == 1) {
      return exprs.applyBounded(builtin, indices, args);
    }
    signature.checkSorts(builtin.symbol(), args);
    if (builtin == Op.SUB) {
      return last == 0
          ? exprs.apply(Op.NEG, args)
          : exprs.apply(
              Op.SUB, args[0], exprs.apply(Op.ADD, Arrays.copyOfRange(args, 1, last + 1)));
    }
    if (signature.repetition() == Signature.Repetition.CHAINABLE) {
      Expr[] links = new Expr[last];
      for (int i = 0; i < last; i++) {
        links[i] = exprs.apply(builtin, indices, args[i], args[i + 1]);
      }
      return exprs.apply(Op.AND, links);
    }
    boolean left = signature.repetition() == Signature.Repetition.LEFT_ASSOCIATIVE;
    Expr result = args[left ? 0 : last];
    for (int i = 1; i <= last; i++) {
      result =
          left
              ? exprs.applyBounded(builtin, indices, result, args[i])
              : exprs.applyBounded(builtin, indices, args[last - i], result);
    }
    return result;
  }
}
