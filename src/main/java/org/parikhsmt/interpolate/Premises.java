package org.parikhsmt.interpolate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** Lowered formulas of any sorts in a solver of their own, to be checked with changing cubes. */
final class Premises {
  private final Workshop shop;
  private final Prover prover;
  private final SortCodes sorts;
  private final List<Expr> formulas = new ArrayList<>();

  /**
   * The outcome of a check.
   *
   * @param model a model of the premises and the assumptions; null if there is none
   * @param core in that case, assumptions that cannot hold together, in their order
   */
  record Finding(@Nullable Valuation model, List<Expr> core) {}

  Premises(Workshop shop, List<Expr> initial) {
    this.shop = shop;
    prover = new Prover(shop.exprs);
    sorts = new SortCodes(shop.exprs);
    initial.forEach(this::add);
  }

  void add(Expr formula) {
    formulas.add(formula);
    prover.add(sorts.formula(formula), false);
  }

  List<Expr> formulas() {
    return formulas;
  }

  Finding check(List<Expr> assumptions) {
    shop.counters.add("interpolation-checks", 1);
    // The counters of the check that the user asked for keep its step.
    Verdict verdict =
        Undecided.orThrow(
            prover.check(
                assumptions.stream().map(sorts::formula).toList(),
                shop.settings,
                shop.budget,
                new Counters()));
    return verdict instanceof Verdict.Unsat unsat
        ? new Finding(null, unsat.assumptions().stream().map(assumptions::get).toList())
        : new Finding(sorts.lift(((Verdict.Sat) verdict).model()), List.of());
  }

  /** A part of a core from which nothing can be left out. The last members are tried first. */
  List<Expr> minimal(List<Expr> core) {
    List<Expr> kept = core;
    for (int i = core.size() - 1; i >= 0; i--) {
      List<Expr> rest = new ArrayList<>(kept);
      Finding finding = rest.remove(core.get(i)) ? check(rest) : null;
      kept = finding != null && finding.model == null ? finding.core : kept;
    }
    return kept;
  }
}
