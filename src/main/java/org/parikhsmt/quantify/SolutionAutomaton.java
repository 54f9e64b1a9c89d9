package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.digits.LinearSets;
import org.parikhsmt.automaton.digits.Members;
import org.parikhsmt.automaton.digits.VectorAutomaton;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * The digit automaton of the values that some constants take in the solutions of core formulas with
 * quantifiers and without functions. Making it may be interrupted, and then goes on where it was.
 */
public final class SolutionAutomaton {
  private final Workshop shop;
  private final Automata automata;
  private final List<Expr> constants;
  private final List<Expr> formulas;
  private final NormalForm normalForm;
  private @Nullable VectorAutomaton set;

  public SolutionAutomaton(Workshop shop, List<Expr> constants, List<Expr> formulas) {
    this.shop = shop;
    this.constants = constants;
    this.formulas = formulas;
    automata = new Automata(shop);
    normalForm = new NormalForm(shop);
    // The tracks of the constants are their positions.
    constants.forEach(automata::track);
  }

  /** Track i is the i-th constant, with 1 for true. One on which nothing depends is not read. */
  public VectorAutomaton automaton() {
    if (set == null) {
      Expr all = normalForm.of(shop.exprs.apply(Op.AND, formulas));
      Factoring factors = automata.factors(shop.conjuncts(all));
      factors.hide(
          shop.free.of(all).stream()
              .map(automata::track)
              .filter(t -> t >= constants.size())
              .toList());
      for (int track = 0; track < constants.size(); track++) {
        if (constants.get(track).isBool()) {
          factors.add(
              LinearSets.atMostZero(Affine.variable(track).times(ONE.negate()), shop.budget), null);
          factors.add(
              LinearSets.atMostZero(Affine.variable(track).plus(ONE.negate()), shop.budget), null);
        }
      }
      set = factors.product();
    }
    return set;
  }

  /**
   * The members, whose first values are those of the constants. A constant that the automaton does
   * not read is tied to a copy of itself on a later track, so that it takes all its values.
   */
  public Members members() {
    VectorAutomaton all = automaton();
    for (int track = 0; track < constants.size(); track++) {
      if (!all.reads(track)) {
        Affine gap = Affine.variable(track).minus(Affine.variable(constants.size() + track));
        all = all.and(LinearSets.zero(gap, shop.budget), shop.budget);
      }
    }
    return new Members(all, shop.budget);
  }
}
