package org.parikhsmt.solve;

import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/**
 * Rough prices, in units of work, for the two lowerings of some formulas with bit-vectors.
 *
 * @param gates for making their circuits
 * @param bits for the bits that the lowering to integers has to spell out
 */
record WordCosts(double gates, double bits) {
  private static final double GATE = 1_000;
  private static final double BIT = 100_000;

  static WordCosts of(List<Expr> formulas, Budget budget) {
    double gates = 0;
    double bits = 0;
    for (Expr e : Walk.subterms(formulas, term -> term.contains(Trait.WORD))) {
      budget.spend(60);
      Expr last = e.arity() == 0 ? e : e.arg(e.arity() - 1);
      double width = last.isWord() ? last.sort().width() : e.isWord() ? e.sort().width() : 0;
      boolean unknowns = e.arity() == 2 && !e.arg(0).isConstant() && !last.isConstant();
      if (!(e.builtin() instanceof WordOp op)) {
        gates += e.arity() == 0 ? 0 : width;
        continue;
      }
      gates +=
          width
              * switch (op) {
                case NOT, CONCAT, EXTRACT, SIGN_EXTEND -> 0;
                case AND, XOR, ULT, SLT -> 1;
                case ADD, SUB -> 3;
                case SHL, LSHR -> 6;
                case MUL ->
                    1.5 * (e.arg(0).isConstant() ? e.arg(0).value().code().bitCount() : width);
                case UDIV, UREM -> 3 * width;
                case TO_NATURAL, FROM_INTEGER -> BIT / GATE;
              };
      bits +=
          switch (op) {
            case AND, XOR, MUL -> unknowns ? width : 0;
            case UDIV, UREM, SHL, LSHR -> last.isConstant() ? 0 : width;
            case NOT, ADD, SUB, ULT, SLT, CONCAT, EXTRACT, SIGN_EXTEND, TO_NATURAL, FROM_INTEGER ->
                0;
          };
    }
    return new WordCosts(GATE * gates, BIT * bits);
  }
}
