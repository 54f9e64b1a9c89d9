package org.parikhsmt.product;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.Powers;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/** The part of a problem, around a model, in which one factor of each product keeps its value. */
public final class LinearSection {
  private LinearSection() {}

  /**
   * Linear formulas that hold in the model and imply the given ones.
   *
   * @param side which factor is held: 0 or 1
   */
  public static List<Expr> of(List<Expr> formulas, Evaluator model, int side, Exprs exprs) {
    if (!Expansion.anyProduct(formulas)) {
      return formulas;
    }
    Map<Expr, Expr> images = new HashMap<>();
    List<Expr> section = new ArrayList<>();
    for (Expr e : Walk.subterms(formulas, e -> e.contains(Trait.NON_LINEAR))) {
      Expr[] args =
          e.args().stream().map(arg -> images.getOrDefault(arg, arg)).toArray(Expr[]::new);
      boolean linear = e.builtin().signature().isLinearAt(args);
      for (int i = 0; !linear && i < 2; i++) {
        if (Powers.isPower(e) || i == (e.op() == Op.MUL ? side : 1)) {
          Expr value = exprs.constant(e.arg(i).sort(), model.evaluate(e.arg(i)));
          section.add(exprs.apply(Op.EQ, args[i], value));
          args[i] = value;
        }
      }
      images.put(e, exprs.apply(e.builtin(), e.indices(), args));
    }
    formulas.forEach(formula -> section.add(images.getOrDefault(formula, formula)));
    section.replaceAll(new Lowering(exprs)::sameSort);
    return section;
  }
}
