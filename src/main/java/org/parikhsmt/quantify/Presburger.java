package org.parikhsmt.quantify;

import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;

/**
 * Decides core formulas with quantifiers, in which no function is applied to a bound variable. Only
 * a limit can keep it from a verdict.
 */
final class Presburger {
  private Presburger() {}

  /** Throws {@link LimitReached} or {@link Undecided} in place of an unknown verdict. */
  static Verdict decide(Workshop shop, Question given) {
    Exprs exprs = shop.exprs;
    GroundCalls calls = new GroundCalls(exprs);
    Question plain =
        given.map(formula -> calls.without(Binders.apart(formula, exprs, (a, b) -> {})));
    List<Expr> equations = new ArrayList<>();
    calls.calls.forEach((variable, call) -> equations.add(exprs.apply(Op.EQ, variable, call)));
    NormalForm normalForm = new NormalForm(shop);
    // The search reads formulas without quantifiers best as they were written.
    Question question =
        plain.and(equations).map(e -> e.contains(Trait.QUANTIFIER) ? normalForm.of(e) : e);
    Automata automata = new Automata(shop);
    Contest.Win<Verdict> win =
        Contest.run(
            shop,
            automata,
            question.formulas(),
            replace -> new Game(shop, question.map(replace))::decide,
            Automata.canRead(question.formulas())
                ? () -> byAutomata(shop, automata, question.map(normalForm::of))
                : null);
    shop.counters.settle(win.step());
    return win.answer();
  }

  private static Verdict byAutomata(Workshop shop, Automata automata, Question question) {
    Map<Integer, BigInteger> solution =
        automata.factors(shop.conjuncts(shop.exprs.apply(Op.AND, question.formulas()))).solve();
    if (solution == null) {
      return question.refutedByAll();
    }
    Map<Expr, BigInteger> values = new HashMap<>();
    solution.forEach(
        (track, value) -> {
          Expr variable = shop.leaves.get(track);
          values.put(variable, variable.isBool() ? value.mod(TWO) : value);
        });
    return new Verdict.Sat(new Valuation(values));
  }
}
