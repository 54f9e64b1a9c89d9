package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * The formulas that one call adds to the problem: what a {@link Pass} reads and writes.
 *
 * @param facts hold until the current scope is popped
 * @param assumptions may be switched on or off at any check, so nothing may be drawn from them
 * @param hints {@link org.parikhsmt.term.Threshold}s that follow from the facts and may be ignored
 */
public record Goal(List<Expr> facts, List<Expr> assumptions, List<Expr> hints) {
  public Goal(List<Expr> facts, List<Expr> assumptions) {
    this(facts, assumptions, List.of());
  }

  Goal withFacts(List<Expr> others) {
    return new Goal(others, assumptions, hints);
  }

  /** Every formula replaced by an equivalent one, without the facts that have become true. */
  Goal map(UnaryOperator<Expr> image) {
    List<Expr> kept = map(facts, image);
    kept.removeIf(fact -> fact.op() == Op.TRUE);
    return new Goal(kept, map(assumptions, image), map(hints, image));
  }

  private static List<Expr> map(List<Expr> formulas, UnaryOperator<Expr> image) {
    List<Expr> images = new ArrayList<>(formulas.size());
    for (Expr formula : formulas) {
      images.add(image.apply(formula));
    }
    return images;
  }

  /** One formula a line. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    facts.forEach(fact -> text.append(fact).append('\n'));
    assumptions.forEach(assumption -> text.append("assume ").append(assumption).append('\n'));
    hints.forEach(hint -> text.append("hint ").append(hint).append('\n'));
    return text.toString();
  }
}
