package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.product.IntervalGraph.FALSE;
import static org.parikhsmt.product.IntervalGraph.TRUE;
import static org.parikhsmt.product.RangeProducts.EMPTY;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.IntervalGraph.Node;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * For each operator, what its arguments' ranges say of its own, and its own of theirs (Benhamou and
 * others 1999). Nothing is known of functions, of other sorts, or of a division by zero.
 */
final class IntervalRules {
  private final IntervalGraph intervals;

  IntervalRules(IntervalGraph intervals) {
    this.intervals = intervals;
  }

  void revise(Node n) {
    Op op = n.term.op();
    boolean junction = op == Op.AND || op == Op.OR || op == Op.IMPLIES;
    for (int i = 0; !junction && i < n.args.length; i++) {
      if (!n.args[i].term.isInt() && !n.args[i].term.isBool()) {
        return;
      }
      intervals.relyOn(n.args[i]);
    }
    Node a = n.args[0];
    Node b = n.args[n.args.length - 1];
    switch (op) {
      case AND, OR, IMPLIES -> junction(n);
      case NOT -> {
        narrow(n, not(a.range));
        narrow(a, not(n.range));
      }
      case EQ -> equality(n, a, b, TRUE);
      case XOR -> equality(n, a, b, FALSE);
      case DISTINCT -> {
        if (n.args.length == 2) {
          equality(n, a, b, FALSE);
        } else {
          distinct(n);
        }
      }
      case LE -> order(n, a, b, TRUE);
      case GT -> order(n, a, b, FALSE);
      case GE -> order(n, b, a, TRUE);
      case LT -> order(n, b, a, FALSE);
      case ITE -> choice(n, a, n.args[1], b);
      case ADD -> sum(n);
      case SUB -> {
        narrow(n, a.range.plus(b.range.negate()));
        narrow(a, n.range.plus(b.range));
        narrow(b, a.range.plus(n.range.negate()));
      }
      case NEG -> {
        narrow(n, a.range.negate());
        narrow(a, n.range.negate());
      }
      case ABS -> {
        narrow(n, RangeProducts.abs(a.range));
        narrow(a, RangeProducts.withAbs(a.range, n.range.intersect(Range.NATURAL)));
      }
      case MUL -> product(n, a, b);
      case DIV, MOD -> division(n, a, b);
      case TRUE, FALSE, NUMBER, VARIABLE, FUNCTION, CONSTANT, APPLY, EXTENSION -> {}
    }
  }

  private void narrow(Node node, Range allowed) {
    intervals.narrow(node, allowed);
  }

  private static Range not(Range truth) {
    return !truth.isPoint() ? truth : truth.equals(TRUE) ? FALSE : TRUE;
  }

  /** The value with which an argument of a junction decides it. */
  static Range deciding(Node junction, int index) {
    Op op = junction.term.op();
    return op == Op.AND || (op == Op.IMPLIES && index == 0) ? FALSE : TRUE;
  }

  /** The value of a junction that one of its arguments decides. */
  static Range decided(Node junction) {
    return junction.term.op() == Op.AND ? FALSE : TRUE;
  }

  private void junction(Node n) {
    if (n.range.equals(not(decided(n)))) {
      for (int i = 0; i < n.args.length; i++) {
        narrow(n.args[i], not(deciding(n, i)));
      }
      return;
    }
    int open = 0;
    int last = -1;
    for (int i = 0; i < n.args.length; i++) {
      if (n.args[i].range.equals(deciding(n, i))) {
        intervals.relyOn(n.args[i]);
        narrow(n, decided(n));
        return;
      } else if (!n.args[i].range.isPoint()) {
        open++;
        last = i;
      }
    }
    if (open == 0 || (open == 1 && n.range.isPoint())) {
      for (Node arg : n.args) {
        intervals.relyOn(arg);
      }
      narrow(open == 0 ? n : n.args[last], open == 0 ? not(decided(n)) : deciding(n, last));
    }
  }

  /** The node has the given value if the two are equal. */
  private void equality(Node n, Node a, Node b, Range equal) {
    if (a.range.intersect(b.range).isEmpty()) {
      narrow(n, not(equal));
    } else if (a.range.isPoint() && b.range.isPoint()) {
      narrow(n, equal);
    } else if (n.range.equals(equal)) {
      narrow(a, b.range);
      narrow(b, a.range);
    } else if (n.range.isPoint() && (a.range.isPoint() || b.range.isPoint())) {
      avoid(a.range.isPoint() ? b : a, Set.of((a.range.isPoint() ? a : b).range.least()));
    }
  }

  private void distinct(Node n) {
    Set<BigInteger> taken = new HashSet<>();
    Range all = n.args[0].range;
    for (Node arg : n.args) {
      all = all.hull(arg.range);
      if (arg.range.isPoint() && !taken.add(arg.range.least())) {
        narrow(n, FALSE);
        return;
      }
    }
    if (taken.size() == n.args.length) {
      narrow(n, TRUE);
    } else if (all.isBounded() && all.size().compareTo(BigInteger.valueOf(n.args.length)) < 0) {
      narrow(n, FALSE);
    } else if (n.range.equals(TRUE)) {
      for (Node arg : n.args) {
        if (!arg.range.isPoint()) {
          avoid(arg, taken);
        }
      }
    }
  }

  private void avoid(Node node, Set<BigInteger> taken) {
    BigInteger lower = node.range.lower();
    BigInteger upper = node.range.upper();
    while (lower != null && taken.contains(lower)) {
      lower = lower.add(ONE);
    }
    while (upper != null && taken.contains(upper)) {
      upper = upper.subtract(ONE);
    }
    narrow(node, new Range(lower, upper));
  }

  /** The node has the given value if the first is at most the second. */
  private void order(Node n, Node a, Node b, Range atMost) {
    if (isBelow(b.range, a.range, false)) {
      narrow(n, not(atMost));
    } else if (isBelow(a.range, b.range, true)) {
      narrow(n, atMost);
    } else if (n.range.equals(atMost)) {
      narrow(a, new Range(null, b.range.upper()));
      narrow(b, new Range(a.range.lower(), null));
    } else if (n.range.isPoint()) {
      narrow(b, new Range(null, a.range.upper()).minus(ONE));
      narrow(a, new Range(b.range.lower(), null).plus(TRUE));
    }
  }

  private static boolean isBelow(Range a, Range b, boolean orEqual) {
    return a.upper() != null
        && b.lower() != null
        && a.greatest().compareTo(b.least()) < (orEqual ? 1 : 0);
  }

  private void choice(Node n, Node condition, Node yes, Node no) {
    if (n.range.intersect(yes.range).isEmpty()) {
      narrow(condition, FALSE);
    } else if (n.range.intersect(no.range).isEmpty()) {
      narrow(condition, TRUE);
    }
    if (condition.range.isPoint()) {
      Node chosen = condition.range.equals(TRUE) ? yes : no;
      narrow(n, chosen.range);
      narrow(chosen, n.range);
    } else {
      narrow(n, yes.range.hull(no.range));
    }
  }

  private void sum(Node n) {
    Range[] after = new Range[n.args.length + 1];
    after[n.args.length] = RangeProducts.NOUGHT;
    for (int i = n.args.length - 1; i >= 0; i--) {
      after[i] = after[i + 1].plus(n.args[i].range);
    }
    narrow(n, after[0]);
    if (n.range.equals(after[0])) {
      return;
    }
    Range left = n.range;
    for (int i = 0; i < n.args.length; i++) {
      narrow(n.args[i], left.plus(after[i + 1].negate()));
      left = left.plus(n.args[i].range.negate());
    }
  }

  private void product(Node n, Node a, Node b) {
    Range all =
        a.equals(b) ? RangeProducts.square(a.range) : RangeProducts.product(a.range, b.range);
    narrow(n, all);
    if (n.range.equals(all) || !all.contains(n.range)) {
      return;
    } else if (a.equals(b)) {
      narrow(a, RangeProducts.root(a.range, n.range));
      return;
    }
    narrow(a, RangeProducts.factor(a.range, b.range, n.range));
    narrow(b, RangeProducts.factor(b.range, a.range, n.range));
    if (n.term.contains(Trait.NON_LINEAR) && !a.range.isPoint() && !b.range.isPoint()) {
      divide(a, n.range);
      divide(b, n.range);
    }
  }

  /** Moves a factor's ends in to divisors of the product. */
  private void divide(Node factor, Range product) {
    NavigableSet<BigInteger> divisors = intervals.divisors.of(product, factor.range);
    if (divisors != null) {
      narrow(factor, divisors.isEmpty() ? EMPTY : new Range(divisors.first(), divisors.last()));
    }
  }

  /** The dividend is the quotient times the divisor, plus the remainder. */
  private void division(Node n, Node x, Node y) {
    if (y.range.contains(ZERO)) {
      return;
    }
    boolean div = n.term.op() == Op.DIV;
    Range quotient = RangeProducts.quotient(x.range, y.range);
    Range rest = RangeProducts.remainder(x.range, y.range);
    narrow(n, div ? quotient : rest);
    quotient = div ? n.range : quotient;
    rest = div ? rest : n.range;
    Range multiple =
        RangeProducts.product(quotient, y.range).intersect(x.range.plus(rest.negate()));
    quotient = multiple.isEmpty() ? EMPTY : RangeProducts.factor(quotient, y.range, multiple);
    if (quotient.isEmpty() || rest.isEmpty()) {
      narrow(n, EMPTY);
      return;
    }
    multiple = multiple.intersect(RangeProducts.product(quotient, y.range));
    narrow(n, div ? quotient : x.range.plus(multiple.negate()));
    narrow(x, multiple.plus(rest));
    narrow(y, RangeProducts.factor(y.range, quotient, multiple));
    if (rest.lower() != null) {
      narrow(y, RangeProducts.withAbs(y.range, Range.atLeast(rest.least().add(ONE))));
    }
    if (!y.range.isPoint()) {
      divide(y, multiple);
    }
  }
}
