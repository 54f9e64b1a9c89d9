package org.parikhsmt.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * The literals by which formulas hold in a model. The model makes every choice, so that no literal
 * has an {@code ite} or a formula as an argument.
 */
final class Implicant {
  private Implicant() {}

  static List<Expr> of(List<Expr> formulas, Evaluator model, Exprs exprs, Budget budget) {
    Set<Expr> relevant = new HashSet<>();
    for (Deque<Expr> open = new ArrayDeque<>(formulas); !open.isEmpty(); ) {
      Expr e = open.pop();
      if (relevant.add(e)) {
        budget.spend(100 + 30L * e.arity());
        open.addAll(deciding(e, model));
      }
    }
    Set<Expr> literals = new LinkedHashSet<>();
    Map<Expr, Expr> images = new HashMap<>();
    for (Expr e : Walk.subterms(formulas, relevant::contains)) {
      if (!e.isBool() || e.op() == Op.FUNCTION) {
        images.put(
            e,
            e.op() == Op.ITE
                ? requireNonNull(images.get(branch(e, model)))
                : exprs.rebuild(e, images));
        continue;
      }
      images.put(e, exprs.bool(model.holds(e)));
      if (!isConnective(e)) {
        Expr atom = exprs.rebuild(e, images);
        literals.addAll(
            atom.op() == Op.DISTINCT
                ? pairs(atom, model, exprs, budget)
                : List.of(model.holds(e) ? atom : exprs.not(atom)));
      }
    }
    return List.copyOf(literals);
  }

  private static boolean isConnective(Expr e) {
    return e.arity() > 0 && e.op() != Op.APPLY && e.arg(0).isBool();
  }

  private static Expr branch(Expr choice, Evaluator model) {
    return choice.arg(model.holds(choice.arg(0)) ? 1 : 2);
  }

  /** The arguments on which the value of a term rests. */
  private static List<Expr> deciding(Expr e, Evaluator model) {
    if (e.op() == Op.ITE) {
      return List.of(e.arg(0), branch(e, model));
    } else if (e.op() == Op.AND || e.op() == Op.OR || e.op() == Op.IMPLIES) {
      for (Fact member : new Fact(e, !model.holds(e)).conjuncts()) {
        if (model.holds(member.formula()) != member.truth()) {
          return e.args().stream()
              .filter(arg -> Fact.of(arg).formula().equals(member.formula()))
              .toList();
        }
      }
    }
    return e.args();
  }

  /** That all terms of a {@code distinct} differ, or else that two are equal. */
  private static List<Expr> pairs(Expr distinct, Evaluator model, Exprs exprs, Budget budget) {
    List<Expr> apart = new ArrayList<>();
    for (int i = 0; i < distinct.arity(); i++) {
      budget.spend(200L * i);
      for (int j = 0; j < i; j++) {
        Expr same = exprs.apply(Op.EQ, distinct.arg(j), distinct.arg(i));
        if (model.holds(same)) {
          return List.of(same);
        }
        apart.add(exprs.not(same));
      }
    }
    return apart;
  }
}
