package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Expr;

/** The assertions in force, by scope. */
final class Assertions {
  final List<Expr> formulas = new ArrayList<>();
  final BitSet tracked = new BitSet();

  /** Where each scope after the outermost starts. */
  final IntList starts = new IntList();

  void add(Expr formula, boolean track) {
    tracked.set(formulas.size(), track);
    formulas.add(formula);
  }

  void push() {
    starts.add(formulas.size());
  }

  void pop() {
    formulas.subList(starts.pop(), formulas.size()).clear();
  }

  /** The assertions followed by the assumptions. */
  List<Expr> with(List<Expr> assumptions) {
    List<Expr> all = new ArrayList<>(formulas);
    all.addAll(assumptions);
    return all;
  }

  /**
   * The verdict for a refutation by these positions, where the assumptions follow the assertions.
   */
  Verdict.Unsat unsat(BitSet used) {
    List<Integer> core = new ArrayList<>();
    List<Integer> assumptions = new ArrayList<>();
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      if (i >= formulas.size()) {
        assumptions.add(i - formulas.size());
      } else if (tracked.get(i)) {
        core.add(i);
      }
    }
    return new Verdict.Unsat(core, assumptions);
  }

  /** Whether the formula at a position, where the assumptions follow, may be left out of a core. */
  boolean isOptional(int position) {
    return position >= formulas.size() || tracked.get(position);
  }
}
