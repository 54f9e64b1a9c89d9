package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.ImpliedBounds;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/** Ranges of integer terms: by interval arithmetic, on bounds that some facts state or imply. */
public final class TermRanges {
  private final StatedBounds bounds;
  private final Budget budget;
  private final Map<Expr, Range> ranges = new HashMap<>();

  /** Narrows the bounds by the facts' listed domains and linear rows. */
  public TermRanges(StatedBounds bounds, List<Expr> facts, Budget budget) {
    this.bounds = bounds;
    this.budget = budget;
    Leaves leaves = new Leaves();
    List<Constraint> rows = new ArrayList<>();
    for (Expr formula : facts) {
      Fact fact = Fact.of(formula);
      FiniteDomains.Listing listing = FiniteDomains.Listing.of(formula);
      if (listing != null) {
        bounds.narrow(
            listing.variable(), new Range(listing.values().first(), listing.values().last()));
      } else if (fact.isEquation() || fact.isInequality()) {
        Affine excess =
            fact.excess(leaves.difference(fact.formula().arg(0), fact.formula().arg(1), budget));
        BigInteger side = excess.constant().negate();
        rows.add(new Constraint(excess.form(), fact.isEquation() ? side : null, side, Origin.NONE));
      }
    }
    // Chains are stated in one direction, and bounds travel along them in both.
    for (int pass = 0; pass < budget.tuned(PROPAGATION_PASSES); pass++) {
      rows.forEach(row -> propagate(row, leaves));
      Collections.reverse(rows);
    }
    ranges.clear();
  }

  public static TermRanges under(List<Fact> facts, Exprs exprs, Budget budget) {
    List<Expr> conjuncts = facts.stream().map(fact -> fact.term(exprs)).toList();
    return new TermRanges(new StatedBounds(conjuncts, budget), conjuncts, budget);
  }

  /** Only fills in missing ends: the theory tightens the others, and can explain that. */
  private void propagate(Constraint row, Leaves leaves) {
    ImpliedBounds.Known known =
        (leaf, upper) ->
            (leaves.get(leaf).op() == Op.VARIABLE
                    ? bounds.of(leaves.get(leaf))
                    : of(leaves.get(leaf)))
                .end(upper);
    ImpliedBounds.Sink sink =
        (term, upper, value) -> {
          Expr leaf = leaves.get(row.form().variableAt(term));
          if (bounds.of(leaf).end(upper) == null) {
            bounds.narrow(leaf, upper ? Range.atMost(value) : Range.atLeast(value));
          }
        };
    for (boolean atMost : new boolean[] {false, true}) {
      BigInteger side = row.range().end(atMost);
      if (side != null) {
        ImpliedBounds.propagate(row.form(), atMost, side, known, sink, budget);
      }
    }
  }

  public Range of(Expr term) {
    Walk.postOrder(term, e -> !e.isInt() || ranges.containsKey(e), e -> ranges.put(e, compute(e)));
    return known(term);
  }

  private Range known(Expr term) {
    return requireNonNull(ranges.get(term));
  }

  private Range compute(Expr e) {
    budget.spend(100 + 50L * e.arity());
    if (e.isProduct()) {
      return Range.ALL;
    }
    return switch (e.op()) {
      case NUMBER -> Range.point(e.number());
      case FUNCTION, APPLY -> Range.ALL;
      case EXTENSION ->
          e.builtin() == WordOp.TO_NATURAL ? Range.ofBits(e.arg(0).sort().width()) : Range.ALL;
      case VARIABLE -> bounds.of(e);
      case ADD -> e.args().stream().map(this::known).reduce(Range::plus).orElseThrow();
      case SUB -> known(e.arg(0)).plus(known(e.arg(1)).times(ONE.negate()));
      case NEG -> known(e.arg(0)).times(ONE.negate());
      case MUL -> {
        int factor = e.arg(0).isNumber() ? 0 : 1;
        yield e.arg(factor).number().signum() == 0
            ? Range.point(ZERO)
            : known(e.arg(1 - factor)).times(e.arg(factor).number());
      }
      case ITE -> known(e.arg(1)).hull(known(e.arg(2)));
      case ABS ->
          known(e.arg(0)).hull(known(e.arg(0)).times(ONE.negate())).intersect(Range.NATURAL);
      case DIV, MOD -> divided(e.op(), known(e.arg(0)), e.arg(1).number());
      case TRUE, FALSE, NOT, AND, OR, XOR, IMPLIES, EQ, DISTINCT, LE, LT, GE, GT, CONSTANT ->
          throw e.op().unexpected();
    };
  }

  private static Range divided(Op op, Range dividend, BigInteger divisor) {
    if (divisor.signum() == 0) {
      return Range.ALL;
    }
    Range remainders = new Division(Affine.of(ZERO), divisor).remainders();
    return op == Op.MOD
        ? remainders
        : dividend.plus(remainders.times(ONE.negate())).dividedBy(divisor);
  }
}
