package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.INTERVAL_PROBES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.IntervalGraph.Node;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/** What some formulas, all taken together, say of the values of their integer subterms. */
public final class FactorRanges {
  /**
   * The values that a term may have.
   *
   * @param listed all of them, in order; null if there are too many
   * @param origin the optional formulas from which that follows
   * @param needsProducts whether it takes a formula with a product, which a linear form would lack
   */
  record Values(
      Range range, @Nullable List<BigInteger> listed, Origin origin, boolean needsProducts) {}

  final IntervalGraph intervals;

  /** Null without quantifiers. Nothing can be stated of a term that has one of their variables. */
  private final @Nullable FreeVariables bound;

  private @Nullable Origin contradiction;

  /**
   * Propagates the formulas.
   *
   * @param terms others that are asked about, and need not hold
   * @param optional the positions of the formulas that a core may leave out
   */
  public FactorRanges(List<Expr> formulas, List<Expr> terms, IntPredicate optional, Budget budget) {
    List<Expr> all = Stream.concat(formulas.stream(), terms.stream()).toList();
    intervals = new IntervalGraph(all, budget);
    Set<Expr> inner = FreeVariables.boundIn(Walk.subterms(all, e -> e.contains(Trait.QUANTIFIER)));
    bound = inner.isEmpty() ? null : new FreeVariables(inner::contains);
    // What the linear facts say alone need not be stated again, so they go first.
    for (boolean products : new boolean[] {false, true}) {
      for (int i = 0; i < formulas.size() && contradiction == null; i++) {
        List<Fact> facts = new ArrayList<>();
        Fact.of(formulas.get(i)).split(new HashSet<>(), facts, budget);
        facts.removeIf(fact -> fact.formula().contains(Trait.NON_LINEAR) != products);
        assume(facts, optional.test(i) ? Origin.of(i) : Origin.NONE, products);
      }
      propagate();
    }
    // Each probe may walk all nodes.
    long probes = budget.tuned(INTERVAL_PROBES) / (intervals.nodes.size() + 1);
    for (Node node : intervals.nodes) {
      if (contradiction == null && isOpenDisjunction(node) && node.args.length <= probes) {
        probes -= node.args.length;
        probe(node);
      }
    }
  }

  /** Under formulas that all hold, so that nothing has an origin. */
  public FactorRanges(List<Expr> formulas, List<Expr> terms, Budget budget) {
    this(formulas, terms, position -> false, budget);
  }

  private void assume(List<Fact> facts, Origin origin, boolean products) {
    for (Fact fact : facts) {
      Node node = intervals.node(fact.formula());
      Range truth = fact.truth() ? IntervalGraph.TRUE : IntervalGraph.FALSE;
      if (!node.range.contains(truth)) {
        contradiction = origin.and(node.origin);
        return;
      }
      intervals.because(origin, products);
      intervals.narrow(node, truth);
    }
  }

  private void propagate() {
    if (contradiction == null && !intervals.propagate()) {
      contradiction = intervals.origin;
    }
  }

  private static boolean isOpenDisjunction(Node node) {
    Op op = node.term.op();
    boolean open =
        (op == Op.OR || op == Op.AND || op == Op.IMPLIES)
            && node.range.equals(IntervalRules.decided(node));
    for (int i = 0; open && i < node.args.length; i++) {
      open = !node.args[i].range.equals(IntervalRules.deciding(node, i));
    }
    return open;
  }

  /** Tries each case of a disjunction, and keeps what they have in common. */
  private void probe(Node junction) {
    Map<Node, Range> common = null;
    Origin origin = junction.origin;
    boolean products = junction.term.contains(Trait.NON_LINEAR) || junction.needsProducts;
    int mark = intervals.mark();
    for (int i = 0; i < junction.args.length && (common == null || !common.isEmpty()); i++) {
      intervals.because(Origin.NONE, false);
      intervals.narrow(junction.args[i], IntervalRules.deciding(junction, i));
      if (!intervals.propagate()) {
        origin = origin.and(intervals.origin);
        products = true;
      } else {
        Map<Node, Range> both = new LinkedHashMap<>();
        for (Node node : intervals.changedSince(mark)) {
          Range earlier = common == null ? node.range : common.get(node);
          if (earlier != null && node.term.op() == Op.VARIABLE) {
            both.put(node, earlier.hull(node.range));
            origin = origin.and(node.origin);
            products |= node.needsProducts;
          }
        }
        common = both;
      }
      intervals.undo(mark);
    }
    if (common == null) {
      contradiction = origin;
      return;
    }
    intervals.because(origin, products);
    common.forEach(intervals::narrow);
    propagate();
  }

  /** The optional formulas that contradict each other; null if no contradiction was found. */
  public @Nullable BitSet contradiction() {
    return contradiction == null ? null : contradiction.inputs();
  }

  public Range of(Expr term) {
    Node node = intervals.find(term);
    return node == null ? Range.ALL : node.range;
  }

  /** Lists the values of a term if there are at most that many, which for a divisor may be few. */
  Values values(Expr term, int most) {
    Node node = intervals.find(term);
    if (node == null || (bound != null && bound.occurIn(term))) {
      return new Values(Range.ALL, null, Origin.NONE, false);
    }
    for (Node user : node.range.isPoint() ? List.<Node>of() : node.users) {
      NavigableSet<BigInteger> divisors =
          user.term.op() == Op.MUL ? intervals.divisors.of(user.range, node.range) : null;
      if (divisors != null && !divisors.isEmpty() && divisors.size() <= most) {
        return new Values(node.range, List.copyOf(divisors), node.origin.and(user.origin), true);
      }
    }
    BigInteger width = node.range.width();
    return new Values(
        node.range,
        width == null || width.compareTo(BigInteger.valueOf(most)) >= 0
            ? null
            : Stream.iterate(node.range.least(), v -> v.add(ONE))
                .limit(width.longValue() + 1)
                .toList(),
        node.origin,
        node.needsProducts);
  }

  /** Why a term is not zero; null if it may be. */
  @Nullable Origin excludesZero(Expr term) {
    Node node = intervals.find(term);
    if (node == null || contradiction != null) {
      return null;
    }
    int mark = intervals.mark();
    intervals.because(Origin.NONE, false);
    intervals.narrow(node, Range.point(ZERO));
    Origin reason = intervals.propagate() ? null : intervals.origin;
    intervals.undo(mark);
    return reason;
  }
}
