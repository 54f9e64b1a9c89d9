package org.parikhsmt.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;

/** Values for some variables, by name, from which a search for an optimum is to start. */
public record StartingValues(Map<String, Rational> values) {
  public static final StartingValues NONE = new StartingValues(Map.of());

  /** An equation for each of the symbols that has a value. */
  public List<Expr> hints(List<Expr> symbols, Exprs exprs) {
    List<Expr> hints = new ArrayList<>();
    for (Expr symbol : symbols) {
      Rational value = symbol.op() == Op.VARIABLE ? values.get(symbol.name()) : null;
      if (value != null && symbol.isBool()) {
        hints.add(value.signum() != 0 ? symbol : exprs.not(symbol));
      } else if (value != null && symbol.sort().isNumeric()) {
        // Other solvers write 0.9999999 for 1.
        Rational meant =
            symbol.isInt()
                ? Rational.of(Integers.roundDiv(value.numerator(), value.denominator()))
                : value;
        hints.add(exprs.apply(Op.EQ, symbol, exprs.constant(symbol.sort(), meant)));
      }
    }
    return hints;
  }

  /** Says which name is none of the symbols', if there is one. */
  public Optional<String> stranger(List<Expr> symbols) {
    Set<String> names = new HashSet<>();
    symbols.forEach(symbol -> names.add(symbol.name()));
    return values.keySet().stream().filter(name -> !names.contains(name)).findFirst();
  }
}
