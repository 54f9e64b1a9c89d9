package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;

/**
 * Reads from top-level facts what they say about variables that the encoding has not met yet: their
 * ranges, and terms that can stand in for them. The definitions are free of cycles.
 */
final class Definitions {
  private static final int MAX_EQUATION_TERMS = 8;
  private static final int MAX_DOMAIN = 32;
  private static final int MAX_CYCLE_SEARCH = 300;

  /** The term that stands in for each variable. */
  final Map<Expr, Expr> terms = new LinkedHashMap<>();

  final Map<Expr, Range> ranges = new LinkedHashMap<>();

  /** The facts that hold by themselves once the definitions are in force. */
  final Set<Fact> absorbed = new HashSet<>();

  private final Exprs exprs;
  private final Predicate<Expr> encoded;
  private final Budget budget;

  /** Every subterm of a definition. */
  private final Set<Expr> mentioned = new HashSet<>();

  private final List<Expr> leaves = new ArrayList<>();
  private final Map<Expr, Affine> leafNumbers = new HashMap<>();

  /** A clause that makes an equation hold under a condition. */
  private record Guarded(Fact clause, Expr equation) {}

  Definitions(List<Fact> facts, Exprs exprs, Predicate<Expr> encoded, Budget budget) {
    this.exprs = exprs;
    this.encoded = encoded;
    this.budget = budget;
    for (Fact fact : facts) {
      readBound(fact);
    }
    Map<Fact, List<Guarded>> guarded = new HashMap<>();
    for (Fact fact : facts) {
      Expr formula = fact.formula();
      if (formula.op() == Op.VARIABLE) {
        define(formula, exprs.bool(fact.truth()));
      } else if (fact.isEquation()) {
        solve(formula);
      } else if (formula.op() == Op.EQ && fact.truth()) {
        if (!define(formula.arg(0), formula.arg(1))) {
          define(formula.arg(1), formula.arg(0));
        }
      } else if (formula.arity() == 2) {
        rebuildChoice(fact, guarded);
      }
    }
    for (Fact fact : facts) {
      readDomain(fact);
    }
    ranges.forEach(this::defineIfBit);
  }

  private boolean isOpen(Expr e) {
    return e.op() == Op.VARIABLE && !terms.containsKey(e) && !encoded.test(e);
  }

  private void readBound(Fact fact) {
    if (!fact.isInequality()
        || !isSimple(fact.formula().arg(0))
        || !isSimple(fact.formula().arg(1))) {
      return;
    }
    Affine excess = fact.excess(difference(fact.formula()));
    if (excess.form().size() == 1) {
      Expr variable = leaves.get(excess.form().variableAt(0));
      Constraint bound =
          new Constraint(excess.form(), null, excess.constant().negate(), Origin.NONE).normalised();
      Range range =
          ranges.getOrDefault(variable, Range.ALL).meet(new Range(bound.lower(), bound.upper()));
      BigInteger width = range.width();
      if (isOpen(variable) && (width == null || width.signum() >= 0)) {
        ranges.put(variable, range);
      }
    }
  }

  private static boolean isSimple(Expr e) {
    return e.arity() == 0
        || (e.arity() <= 2 && e.arg(0).arity() == 0 && e.arg(e.arity() - 1).arity() == 0);
  }

  /** A variable that a clause confines to a list of numbers becomes a choice among them. */
  private void readDomain(Fact clause) {
    if (!clause.truth()
        || clause.formula().op() != Op.OR
        || clause.formula().arity() > MAX_DOMAIN) {
      return;
    }
    Expr variable = null;
    TreeMap<BigInteger, Expr> domain = new TreeMap<>();
    for (Expr option : clause.formula().args()) {
      if (option.op() != Op.EQ) {
        return;
      }
      int number = option.arg(0).isNumber() ? 0 : 1;
      Expr subject = option.arg(1 - number);
      if (!option.arg(number).isNumber()
          || !isOpen(subject)
          || (variable != null && !variable.equals(subject))) {
        return;
      }
      variable = subject;
      domain.put(option.arg(number).number(), option.arg(number));
    }
    defineAmong(requireNonNull(variable), domain.descendingMap().values());
    absorbed.add(clause);
  }

  private void defineAmong(Expr variable, Collection<Expr> descending) {
    Expr choice = null;
    for (Expr value : descending) {
      choice =
          choice == null
              ? value
              : exprs.apply(Op.ITE, exprs.variable(variable.name(), Sort.BOOL), choice, value);
    }
    terms.put(variable, requireNonNull(choice));
  }

  /** A variable with two values becomes a choice by a new Boolean. */
  private void defineIfBit(Expr variable, Range range) {
    if (isOpen(variable) && isBit(variable)) {
      Expr low = exprs.number(requireNonNull(range.least()));
      Expr high = exprs.number(requireNonNull(range.most()));
      defineAmong(variable, List.of(high, low));
    }
  }

  private boolean isBit(Expr variable) {
    BigInteger width = ranges.getOrDefault(variable, Range.ALL).width();
    return width != null && width.compareTo(ONE) <= 0;
  }

  /** Solves an equation for the variable with the widest range. */
  private void solve(Expr equation) {
    Affine zero = difference(equation);
    Expr best = null;
    int bestBits = -1;
    int wide = 0;
    for (int i = 0; i < zero.form().size(); i++) {
      Expr variable = leaves.get(zero.form().variableAt(i));
      wide += isBit(variable) ? 0 : 1;
      BigInteger width = ranges.getOrDefault(variable, Range.ALL).width();
      int bits = width == null ? Integer.MAX_VALUE : width.bitLength();
      boolean better = bits > bestBits || (bits == bestBits && !mentioned.contains(variable));
      if (better && isSolvable(zero, variable) && (!isBit(variable) || zero.form().size() <= 2)) {
        best = variable;
        bestBits = bits;
      }
    }
    if (best != null
        && zero.form().size() <= (wide == 1 ? Slots.MAX_WORD + 1 : MAX_EQUATION_TERMS)) {
      define(best, solved(zero, best));
    }
  }

  /** Finds an {@code ite} that the input has flattened into a clause for each branch. */
  private void rebuildChoice(Fact clause, Map<Fact, List<Guarded>> guarded) {
    List<Fact> denied = clause.negated().conjuncts();
    for (int i = 0; i < denied.size() && !absorbed.contains(clause); i++) {
      Fact condition = denied.get(i);
      Fact consequence = denied.get(1 - i).negated();
      if (!consequence.isEquation()) {
        continue;
      }
      Guarded branch = new Guarded(clause, consequence.formula());
      List<Guarded> opposite = guarded.getOrDefault(condition.negated(), List.of());
      for (int k = opposite.size() - 1;
          k >= Math.max(0, opposite.size() - 64) && !absorbed.contains(clause);
          k--) {
        Guarded other = opposite.get(k);
        if (!absorbed.contains(other.clause())) {
          join(
              condition.formula(),
              condition.truth() ? branch : other,
              condition.truth() ? other : branch);
        }
      }
      guarded.computeIfAbsent(condition, c -> new ArrayList<>()).add(branch);
    }
  }

  private void join(Expr condition, Guarded then, Guarded otherwise) {
    Affine first = difference(then.equation());
    Affine second = difference(otherwise.equation());
    for (int i = first.form().size() - 1; i >= 0; i--) {
      Expr variable = leaves.get(first.form().variableAt(i));
      if (isSolvable(first, variable)
          && isSolvable(second, variable)
          && define(
              variable,
              exprs.apply(Op.ITE, condition, solved(first, variable), solved(second, variable)))) {
        absorbed.add(then.clause());
        absorbed.add(otherwise.clause());
        return;
      }
    }
  }

  private boolean isSolvable(Affine zero, Expr variable) {
    return isOpen(variable)
        && zero.form().coefficientOf(Slots.plain(leaf(variable))).abs().equals(ONE);
  }

  private Expr solved(Affine zero, Expr variable) {
    Affine self = leaf(variable);
    Affine value = self.plus(zero.form().coefficientOf(Slots.plain(self)).negate(), zero);
    List<Expr> summands = new ArrayList<>(List.of(exprs.number(value.constant())));
    for (int i = 0; i < value.form().size(); i++) {
      summands.add(
          exprs.apply(
              Op.MUL,
              exprs.number(value.form().coefficientAt(i)),
              leaves.get(value.form().variableAt(i))));
    }
    return exprs.apply(Op.ADD, summands);
  }

  private boolean define(Expr variable, Expr term) {
    if (!isOpen(variable)) {
      return false;
    }
    Walk.postOrder(term, e -> mentioned.contains(e) || encoded.test(e), mentioned::add);
    if (mentioned.contains(variable) && mayReach(term, variable)) {
      return false;
    }
    terms.put(variable, term);
    return true;
  }

  private boolean mayReach(Expr term, Expr variable) {
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(term));
    while (!open.isEmpty()) {
      Expr e = open.pop();
      budget.spend(60);
      if (e.equals(variable) || seen.size() + e.arity() > MAX_CYCLE_SEARCH) {
        return true;
      }
      if (seen.add(e)) {
        open.addAll(terms.containsKey(e) ? List.of(terms.get(e)) : e.args());
      }
    }
    return false;
  }

  private Affine difference(Expr comparison) {
    return Sums.flatten(comparison.arg(0), comparison.arg(1), this::leaf, budget);
  }

  private Affine leaf(Expr e) {
    Affine number = leafNumbers.get(e);
    if (number == null) {
      number = Affine.variable(leaves.size());
      leaves.add(e);
      leafNumbers.put(e, number);
    }
    return number;
  }
}
