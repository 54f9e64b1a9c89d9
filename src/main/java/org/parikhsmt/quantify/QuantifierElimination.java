package org.parikhsmt.quantify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * Replaces each quantified subformula of a lowered term by an equivalent one without quantifiers.
 * It throws {@link LimitReached} at a limit, and {@link Undecided} if a function, a product or a
 * declared sort stands in the way.
 */
public final class QuantifierElimination {
  private final Workshop shop;
  private final boolean tidy;
  private final NormalForm normalForm;
  private final Automata automata;

  private QuantifierElimination(Workshop shop, boolean tidy) {
    this.shop = shop;
    this.tidy = tidy;
    normalForm = new NormalForm(shop);
    automata = new Automata(shop);
  }

  /** For a solver, which does not mind how the result looks. */
  public static Expr of(Workshop shop, Expr term) {
    return term.contains(Trait.QUANTIFIER)
        ? new QuantifierElimination(shop, false).apply(term)
        : term;
  }

  /** For people: with few cases, and few literals in each. */
  public static Expr simplified(Workshop shop, Expr formula) {
    return Tidying.presented(shop, new QuantifierElimination(shop, true).apply(formula));
  }

  private Expr apply(Expr given) {
    Expr apart = Binders.apart(given, shop.exprs, (made, source) -> {});
    Expr simple = normalForm.of(Expansion.alone(apart, shop.exprs, shop.budget));
    for (Expr quantified : Workshop.outermost(List.of(simple))) {
      if (quantified.contains(Trait.WORD)) {
        throw new Undecided("incomplete: a quantifier around a bit-vector cannot be eliminated");
      } else if (GroundCalls.hasInnerProduct(quantified)) {
        throw new Undecided("incomplete: a variable in a product of unknowns cannot be eliminated");
      } else if (quantified.contains(Trait.DECLARED_SORT)
          || quantified.contains(Trait.ENUMERATION)
          || GroundCalls.needsInstances(quantified)) {
        throw new Undecided(
            quantified.contains(Trait.ARRAY) || quantified.contains(Trait.ENUMERATION)
                ? "incomplete: a quantifier around an array or an enumeration cannot be eliminated"
                : "incomplete: a quantifier over a function or a declared sort cannot be eliminated");
      }
    }
    GroundCalls calls = new GroundCalls(shop.exprs);
    Expr result = eliminateAll(calls.without(simple));
    Map<Expr, Expr> back = new HashMap<>();
    calls.calls.forEach(
        (variable, call) -> back.put(variable, shop.substitute(eliminateAll(call), back)));
    return normalForm.of(shop.substitute(result, back));
  }

  private Expr eliminateAll(Expr term) {
    Expr simple = normalForm.of(term);
    Map<Expr, Expr> equivalents = new HashMap<>();
    for (Expr quantified : Workshop.outermost(List.of(simple))) {
      Expr formula =
          Contest.run(
                  shop,
                  automata,
                  List.of(quantified),
                  replace -> task(replace.apply(quantified)),
                  null)
              .answer();
      equivalents.put(quantified, tidy ? Tidying.cases(shop, normalForm.of(formula)) : formula);
    }
    return shop.replacing(simple, equivalents);
  }

  private Supplier<Expr> task(Expr formula) {
    if (!formula.isQuantifier()) {
      return () -> formula;
    }
    Game game = new Game(shop, formula);
    return () ->
        shop.exprs.apply(
            Op.OR,
            game.regions().stream().map(region -> shop.exprs.apply(Op.AND, region)).toList());
  }
}
