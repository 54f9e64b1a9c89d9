package org.parikhsmt.count;

import static org.parikhsmt.tuning.Parameter.PROJECTION_TURN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Count;
import org.parikhsmt.automaton.digits.Members;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.SolutionAutomaton;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * The solutions of formulas with quantifiers. Two methods get doubling turns: the digit automaton,
 * whose paths are the solutions, and elimination, which leaves formulas for the other methods of
 * this package. One that runs out of memory leaves the work to the other, and reals are always
 * eliminated.
 */
final class QuantifiedSet {
  private final Budget budget;
  private final Workshop shop;
  private final List<Expr> constants;
  private final List<Expr> formulas;
  private @Nullable SolutionAutomaton automaton;
  private final List<Expr> eliminated = new ArrayList<>();

  /** The terms are copied to a table of its own. */
  QuantifiedSet(List<Expr> constants, List<Expr> formulas, Budget budget) {
    this.budget = budget;
    Exprs exprs = new Exprs();
    Map<Expr, Expr> copies = new HashMap<>();
    this.constants = constants.stream().map(constant -> exprs.copy(constant, copies)).toList();
    List<Expr> own = formulas.stream().map(formula -> exprs.copy(formula, copies)).toList();
    boolean whole = own.stream().noneMatch(formula -> formula.contains(Trait.REAL));
    List<Expr> reals = Walk.variables(own).stream().filter(Expr::isReal).toList();
    this.formulas =
        whole ? own : List.of(exprs.quantify(Quantifier.EXISTS, reals, exprs.apply(Op.AND, own)));
    if (Walk.subterms(formulas).stream().anyMatch(e -> e.function() != null)) {
      throw Unanswerable.divisionByZero();
    }
    shop = new Workshop(exprs, Settings.DEFAULT, budget, new Counters());
    automaton = !whole ? null : new SolutionAutomaton(shop, this.constants, this.formulas);
  }

  Count count() {
    return answer(
        members -> {
          BigInteger count = members.count();
          return count == null ? new Count.Infinite() : new Count.Finite(count);
        },
        SolutionSet::count);
  }

  Iterator<List<BigInteger>> list() {
    return answer(members -> solutions(members.listing()), SolutionSet::list);
  }

  Iterator<List<BigInteger>> draw(Function<BigInteger, Supplier<BigInteger>> ranks) {
    return answer(
        members -> {
          BigInteger count = members.count();
          if (count == null) {
            throw Unanswerable.infiniteSample();
          } else if (count.signum() == 0) {
            return Collections.emptyIterator();
          }
          Supplier<BigInteger> source = ranks.apply(count);
          return solutions(() -> members.at(source.get()));
        },
        set -> set.draw(ranks));
  }

  private Iterator<List<BigInteger>> solutions(Supplier<BigInteger @Nullable []> members) {
    return new Lookahead<>() {
      @Override
      @Nullable List<BigInteger> find() {
        BigInteger[] member = members.get();
        return member == null ? null : List.of(member).subList(0, constants.size());
      }
    };
  }

  private <T> T answer(Function<Members, T> fromAutomaton, Function<SolutionSet, T> fromFormulas) {
    boolean eliminates = true;
    for (long turn = budget.tuned(PROJECTION_TURN);
        ;
        turn = Math.min(2 * turn, Long.MAX_VALUE / 4)) {
      for (boolean digits : new boolean[] {true, false}) {
        SolutionAutomaton own = automaton;
        try {
          Optional<T> answer =
              digits && own != null
                  ? budget.attempt(turn, () -> fromAutomaton.apply(own.members()))
                  : !digits && eliminates
                      ? budget.attempt(turn, () -> fromFormulas.apply(withoutQuantifiers()))
                      : Optional.empty();
          if (answer.isPresent()) {
            return answer.get();
          }
        } catch (LimitReached e) {
          automaton = digits ? null : own;
          eliminates &= digits;
          if (e.limit() != LimitReached.Limit.MEMORY || (automaton == null && !eliminates)) {
            throw e;
          }
        }
      }
    }
  }

  private SolutionSet withoutQuantifiers() {
    while (eliminated.size() < formulas.size()) {
      eliminated.add(QuantifierElimination.of(shop, formulas.get(eliminated.size())));
    }
    return new SolutionSet(constants, eliminated, budget);
  }
}
