package org.parikhsmt.lower;

import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.term.Expr;

/** Remembers which written term each new one comes from, so that a refusal can point at it. */
final class Origins {
  private final Heap heap;
  private final Map<Expr, Expr> written = new HashMap<>();

  Origins(Heap heap) {
    this.heap = heap;
  }

  void note(Expr made, Expr source) {
    heap.charge();
    if (!made.equals(source)) {
      written.putIfAbsent(made, of(source));
    }
  }

  Expr of(Expr e) {
    return written.getOrDefault(e, e);
  }
}
