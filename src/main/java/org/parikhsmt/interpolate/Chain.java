package org.parikhsmt.interpolate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/**
 * A sequence of lowered formulas without quantifiers that cannot all hold. Cut k lies between the
 * formulas k and k + 1.
 */
final class Chain {
  final List<Expr> parts;
  final List<Expr> background;

  // For each symbol, the first and the last part that has it.
  private final Map<Expr, Integer> first = new HashMap<>();
  private final Map<Expr, Integer> last = new HashMap<>();

  Chain(List<Expr> parts, List<Expr> background) {
    this.parts = parts;
    this.background = background;
    for (Expr symbol : Walk.symbols(background)) {
      first.put(symbol, -1);
      last.put(symbol, parts.size());
    }
    for (int k = 0; k < parts.size(); k++) {
      for (Expr symbol : Walk.symbols(List.of(parts.get(k)))) {
        first.putIfAbsent(symbol, k);
        last.merge(symbol, k, Math::max);
      }
    }
  }

  int cuts() {
    return parts.size() - 1;
  }

  /** Whether the interpolant of a cut may have this variable or function. */
  boolean isShared(Expr symbol, int cut) {
    return first.getOrDefault(symbol, parts.size()) <= cut && last.getOrDefault(symbol, -1) > cut;
  }

  /** Its interpolants are the negations of those of this chain, in the other order. */
  Chain reversed() {
    List<Expr> backwards = new ArrayList<>(parts);
    Collections.reverse(backwards);
    return new Chain(backwards, background);
  }
}
