package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.PERIOD_CASES;
import static org.parikhsmt.tuning.Parameter.PERIOD_WINDOW;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.digits.VectorAutomaton;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * Writes the set of an automaton on one integer as a formula. Every such set is periodic far enough
 * out on each side. The periods are guessed from a window around zero, and the guess is kept only
 * if its own automaton is the same.
 */
final class Periods {
  private final Workshop shop;
  private final Exprs exprs;
  private final Expr variable;
  private final int reach;

  /** The members from {@code -reach} to {@code reach}. */
  private final BitSet window = new BitSet();

  private final List<Expr> cases = new ArrayList<>();

  private Periods(Workshop shop, Expr variable, VectorAutomaton set, int reach) {
    this.shop = shop;
    exprs = shop.exprs;
    this.variable = variable;
    this.reach = reach;
    for (int x = -reach; x <= reach; x++) {
      BigInteger value = BigInteger.valueOf(x);
      shop.budget.spend(1_000);
      window.set(x + reach, set.contains(track -> value));
    }
  }

  /** Null if no short formula is found. */
  static @Nullable Expr formula(Workshop shop, Automata automata, VectorAutomaton set) {
    if (set.layers() == 0) {
      return shop.exprs.bool(!set.isEmpty());
    }
    Expr variable = shop.leaves.get(set.tracks()[0]);
    if (variable.isBool()) {
      return new Fact(variable, !set.accepts(0)).term(shop.exprs);
    }
    for (int reach = 32; reach <= shop.budget.tuned(PERIOD_WINDOW); reach *= 4) {
      Expr guess = new Periods(shop, variable, set, reach).guess();
      if (guess != null
          && automata.of(new NormalForm(shop).of(guess)).xor(set, shop.budget).isEmpty()) {
        return guess;
      }
    }
    return null;
  }

  private boolean has(int x) {
    return window.get(x + reach);
  }

  private @Nullable Expr guess() {
    int up = period(1);
    int down = period(-1);
    if (up < 0 || down < 0) {
      return null;
    }
    int high = reach - up;
    while (high >= -reach && has(high) == has(high + up)) {
      high--;
    }
    if (high < -reach) {
      addResidues(exprs.bool(true), -reach, up);
      return exprs.apply(Op.OR, cases);
    }
    int low = -reach + down;
    while (low <= high && has(low) == has(low - down)) {
      low++;
    }
    addResidues(compare(Op.LE, low - 1), -reach, down);
    for (int x = low; x <= high; x++) {
      int from = x;
      while (x <= high && has(x)) {
        x++;
      }
      if (x > from) {
        cases.add(exprs.apply(Op.AND, compare(Op.GE, from), compare(Op.LE, x - 1)));
      }
    }
    addResidues(compare(Op.GE, high + 1), reach - up + 1, up);
    return cases.size() <= shop.budget.tuned(PERIOD_CASES) ? exprs.apply(Op.OR, cases) : null;
  }

  /** The least period of the outer half of the window on one side; -1 if it has none. */
  private int period(int side) {
    for (int period = 1; period <= reach / 4; period++) {
      int x = reach / 2;
      while (x + period <= reach && has(side * x) == has(side * (x + period))) {
        x++;
      }
      shop.budget.spend(10L * (x - reach / 2 + 1));
      if (x + period > reach) {
        return period;
      }
    }
    return -1;
  }

  /** Adds a case for each member of one period, which starts at a number. */
  private void addResidues(Expr where, int start, int period) {
    for (int x = start; x < start + period; x++) {
      if (has(x)) {
        Expr residue = exprs.apply(Op.MOD, variable, exprs.number(period));
        Expr same = exprs.apply(Op.EQ, residue, exprs.number(Math.floorMod(x, period)));
        cases.add(period == 1 ? where : exprs.apply(Op.AND, where, same));
      }
    }
  }

  private Expr compare(Op op, int bound) {
    return exprs.apply(op, variable, exprs.number(bound));
  }
}
