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
 * @param distincts facts {@code (=> guard (distinct ...))} for the theories, over frozen variables
 *     plus numbers; later passes leave them alone
 */
public record Goal(
    List<Expr> facts, List<Expr> assumptions, List<Expr> hints, List<Expr> distincts) {
  public Goal(List<Expr> facts, List<Expr> assumptions) {
    this(facts, assumptions, List.of(), List.of());
  }

  Goal withFacts(List<Expr> others) {
    return new Goal(others, assumptions, hints, distincts);
  }

  /** Every formula replaced by an equivalent one, without the facts that have become true. */
  Goal map(UnaryOperator<Expr> image) {
    List<Expr> kept = map(facts, image);
    kept.removeIf(fact -> fact.op() == Op.TRUE);
    return new Goal(kept, map(assumptions, image), map(hints, image), distincts);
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
    distincts.forEach(distinct -> text.append(distinct).append('\n'));
    return text.toString();
  }
}
