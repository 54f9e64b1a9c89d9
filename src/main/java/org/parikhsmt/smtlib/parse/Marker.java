package org.parikhsmt.smtlib.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Type;

/**
 * An operator that linear terms lack. It stays in a term, through definitions and names, until a
 * command uses that term and {@link Lowering} removes it.
 */
enum Marker {
  /** Changes only the sort: the terms below it may be fractions. */
  REAL(0, "to_real", Type.REAL, Type.INT),
  RATIO(1, "/", Type.REAL, Type.INT, Type.INT),
  FLOOR(2, "to_int", Type.INT, Type.INT),
  /** Z3's power. It has the sort Int unless it is seen to need fractions. */
  POWER(3, "^", Type.INT, Type.INT, Type.INT),
  /** The power of SMT-LIB 2.7, which divides like {@code div} for a negative exponent. */
  WHOLE_POWER(4, "**", Type.INT, Type.INT, Type.INT),
  /** Takes the body. Each quantifier has variables of its own. */
  EXISTS(5, "exists", Type.BOOL, Type.BOOL),
  FORALL(6, "forall", Type.BOOL, Type.BOOL);

  @SuppressWarnings("ImmutableEnumChecker") // A term never changes.
  private final Expr function;

  Marker(int number, String symbol, Type result, Type... parameters) {
    function = Expr.marker(number, symbol, List.of(parameters), result);
  }

  /** The marker at the root of a term, if there is one. */
  static @Nullable Marker of(Expr e) {
    if (e.op() == Op.APPLY && !e.arg(0).isLinear()) {
      for (Marker marker : values()) {
        if (marker.function.equals(e.arg(0))) {
          return marker;
        }
      }
    }
    return null;
  }

  static boolean isQuantifier(Expr e) {
    return of(e) == EXISTS || of(e) == FORALL;
  }

  String symbol() {
    return function.name();
  }

  Expr apply(Exprs exprs, Expr argument) {
    return exprs.apply(Op.APPLY, function, argument);
  }

  Expr apply(Exprs exprs, Expr first, Expr second) {
    return exprs.apply(Op.APPLY, function, first, second);
  }
}
