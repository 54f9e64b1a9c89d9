package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** The ranges that facts about a single variable give it. Bounds that would cross are left out. */
public final class StatedBounds {
  private final Map<Expr, Range> ranges = new LinkedHashMap<>();

  private final UndoLog log;

  public StatedBounds(List<Expr> facts, Budget budget) {
    this(new UndoLog());
    read(facts, budget);
  }

  /** No bounds yet; the log takes back those that come. */
  StatedBounds(UndoLog log) {
    this.log = log;
  }

  void read(List<Expr> facts, Budget budget) {
    Leaves leaves = new Leaves();
    for (Expr formula : facts) {
      Fact fact = Fact.of(formula);
      Expr comparison = fact.formula();
      if (fact.isInequality() && isShort(comparison.arg(0)) && isShort(comparison.arg(1))) {
        Affine excess =
            fact.excess(leaves.difference(comparison.arg(0), comparison.arg(1), budget));
        if (excess.form().size() == 1) {
          narrow(
              leaves.get(excess.form().variableAt(0)),
              Range.atMost(excess.constant().negate()).dividedBy(excess.form().coefficientAt(0)));
        }
      }
    }
  }

  private static boolean isShort(Expr e) {
    return e.arity() == 0
        || (e.arity() <= 2 && e.arg(0).arity() == 0 && e.arg(e.arity() - 1).arity() == 0);
  }

  void narrow(Expr leaf, Range bound) {
    Range range = of(leaf).intersect(bound);
    if (leaf.op() == Op.VARIABLE && !range.isEmpty()) {
      log.put(ranges, leaf, range);
    }
  }

  public Range of(Expr variable) {
    return ranges.getOrDefault(variable, Range.ALL);
  }

  /** The variables with a bound, in the order of the facts. */
  Set<Expr> variables() {
    return ranges.keySet();
  }

  /** Whether it has at most two values. */
  boolean isBit(Expr variable) {
    BigInteger width = of(variable).width();
    return width != null && width.compareTo(ONE) <= 0;
  }

  /** Whether a fact compares a variable with a number, or lists its values. */
  public static boolean isAboutOneVariable(Fact fact) {
    Expr e = fact.formula();
    return fact.isInequality()
        ? e.arg(0).arity() + e.arg(1).arity() == 0 && (e.arg(0).isNumber() || e.arg(1).isNumber())
        : fact.truth() && FiniteDomains.Listing.of(e) != null;
  }
}
