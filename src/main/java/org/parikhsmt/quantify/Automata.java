package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.digits.Cofinite;
import org.parikhsmt.automaton.digits.LinearSets;
import org.parikhsmt.automaton.digits.VectorAutomaton;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.rewrite.AbsExpansion;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Gives formulas in {@link NormalForm} their digit automata, from the atoms up. The track of a
 * variable is its number among the workshop's leaves, and a Boolean is true if its number is odd.
 * The formulas must have no function, product or real.
 *
 * <p>Finished automata are kept, so a call that the end of a turn has interrupted goes on from
 * them.
 */
final class Automata {
  private final Workshop shop;
  private final Exprs exprs;
  private final Budget budget;
  private final NormalForm normalForm;
  private final Map<Expr, VectorAutomaton> built = new HashMap<>();

  /** For an atom with a quotient, a remainder or a choice in it: the same, as an {@code exists}. */
  private final Map<Expr, Expr> unfolded = new HashMap<>();

  private long bytes;

  Automata(Workshop shop) {
    this.shop = shop;
    exprs = shop.exprs;
    budget = shop.budget;
    normalForm = new NormalForm(shop);
  }

  static boolean canRead(List<Expr> formulas) {
    return formulas.stream()
            .noneMatch(
                formula ->
                    formula.contains(Trait.REAL)
                        || formula.contains(Trait.ARRAY)
                        || formula.contains(Trait.NON_LINEAR))
        && (formulas.stream().noneMatch(formula -> formula.contains(Trait.APPLICATION))
            || Walk.subterms(formulas).stream().noneMatch(e -> e.function() != null));
  }

  int track(Expr variable) {
    return shop.leaves.number(variable);
  }

  VectorAutomaton of(Expr formula) {
    Deque<Expr> open = new ArrayDeque<>(List.of(formula));
    while (!open.isEmpty()) {
      Expr e = open.element();
      VectorAutomaton direct = built.containsKey(e) ? known(e) : direct(e);
      List<Expr> missing =
          direct != null
              ? List.of()
              : parts(e).stream().filter(p -> !built.containsKey(p)).toList();
      if (missing.isEmpty()) {
        keep(open.pop(), direct != null ? direct : combine(e));
      }
      for (int i = missing.size() - 1; i >= 0; i--) {
        open.push(missing.get(i));
      }
    }
    return known(formula);
  }

  private VectorAutomaton known(Expr formula) {
    return requireNonNull(built.get(formula));
  }

  private void keep(Expr formula, VectorAutomaton automaton) {
    if (built.put(formula, automaton) == null && formula.op() != Op.NOT) {
      shop.counters.add("digit-states", automaton.size());
      bytes += 200 + 8 * automaton.size();
      if (bytes >> 10 > budget.tuned(DIGIT_KILOBYTES)) {
        built.clear();
        bytes = 0;
        throw new LimitReached(LimitReached.Limit.MEMORY);
      }
    }
  }

  private static boolean isAtom(Expr e) {
    return e.op() == Op.LE || (e.op() == Op.EQ && e.arg(0).isInt());
  }

  /** The automaton of a formula that needs no other; otherwise null. */
  private @Nullable VectorAutomaton direct(Expr e) {
    if (e.op() == Op.VARIABLE) {
      return LinearSets.multiple(Affine.variable(track(e)).plus(ONE), TWO, budget);
    } else if (e.arity() == 0) {
      return VectorAutomaton.of(e.op() == Op.TRUE);
    } else if (e.isQuantifier()) {
      Coins coins = shop.settings.searches().contains("quotient") ? Coins.of(shop, e) : null;
      return coins != null && isPlain(coins.amount()) ? payable(coins) : null;
    } else if (!isAtom(e)) {
      return null;
    }
    Affine excess = shop.excess(new Fact(e, true));
    if (isPlain(excess)) {
      return e.op() == Op.LE
          ? LinearSets.atMostZero(excess, budget)
          : LinearSets.zero(excess, budget);
    }
    Expr left = e.arg(0);
    if (e.op() == Op.EQ && left.op() == Op.MOD && isPlain(shop.sum(left.arg(0), null))) {
      BigInteger modulus = left.arg(1).number().abs();
      BigInteger residue = e.arg(1).number();
      return residue.equals(residue.mod(modulus))
          ? LinearSets.multiple(shop.sum(left.arg(0), e.arg(1)), modulus, budget)
          : VectorAutomaton.of(false);
    }
    return null;
  }

  private boolean isPlain(Affine sum) {
    return Arrays.stream(sum.form().variables())
        .allMatch(v -> shop.leaves.get(v).op() == Op.VARIABLE);
  }

  private VectorAutomaton payable(Coins coins) {
    shop.counters.add("residue-tables", 1);
    Affine amount = coins.amount();
    boolean itself =
        coins.unit().equals(ONE)
            && amount.form().size() == 1
            && amount.equals(Affine.variable(amount.form().variableAt(0)));
    int units = itself ? amount.form().variableAt(0) : track(exprs.variable("units", Sort.INT));
    VectorAutomaton sums =
        Cofinite.of(units, coins.sums()::contains, coins.sums().conductor(), budget);
    if (itself) {
      return sums;
    }
    Affine gap = amount.plus(coins.unit().negate(), Affine.variable(units));
    return sums.and(LinearSets.zero(gap, budget), budget).without(track -> track == units, budget);
  }

  private List<Expr> parts(Expr e) {
    if (isAtom(e)) {
      return List.of(unfolded.computeIfAbsent(e, this::unfold));
    }
    return e.isQuantifier() ? terms(shop.conjuncts(e.body())) : e.args();
  }

  private List<Expr> terms(List<Fact> facts) {
    return facts.stream().map(fact -> fact.term(exprs)).toList();
  }

  /** Names each term of an atom that is no variable, and says what the name stands for. */
  private Expr unfold(Expr atom) {
    List<Expr> names = new ArrayList<>();
    List<Expr> conjuncts = new ArrayList<>();
    Affine plain =
        shop.excess(new Fact(atom, true))
            .substituted(
                v -> {
                  Expr leaf = shop.leaves.get(v);
                  if (leaf.op() == Op.VARIABLE) {
                    return Affine.variable(v);
                  }
                  names.add(exprs.variable("part", Sort.INT));
                  return define(names.get(names.size() - 1), leaf, conjuncts);
                });
    conjuncts.add(exprs.apply(atom.op(), shop.term(plain), exprs.number(0)));
    return shop.exists(names, normalForm.of(exprs.apply(Op.AND, conjuncts)));
  }

  /** The value of a leaf in terms of a new variable, whose definition is appended. */
  private Affine define(Expr name, Expr leaf, List<Expr> conjuncts) {
    Affine own = shop.leaves.variable(name);
    if (leaf.op() == Op.DIV || leaf.op() == Op.MOD) {
      Division division = new Division(shop.sum(leaf.arg(0), null), leaf.arg(1).number());
      Expr remainder = shop.term(division.remainder(own));
      conjuncts.add(exprs.apply(Op.GE, remainder, exprs.number(0)));
      conjuncts.add(exprs.apply(Op.LE, remainder, exprs.number(division.remainders().greatest())));
      return leaf.op() == Op.DIV ? own : division.remainder(own);
    }
    Expr choice = leaf.op() == Op.ABS ? AbsExpansion.choice(leaf, exprs) : leaf;
    conjuncts.add(
        exprs.apply(
            Op.ITE,
            choice.arg(0),
            exprs.apply(Op.EQ, name, choice.arg(1)),
            exprs.apply(Op.EQ, name, choice.arg(2))));
    return own;
  }

  private VectorAutomaton combine(Expr e) {
    if (isAtom(e)) {
      return known(parts(e).get(0));
    } else if (e.isQuantifier()) {
      Factoring factors = factors(shop.conjuncts(e.body()));
      factors.hide(e.boundVariables().stream().map(this::track).toList());
      return factors.product();
    }
    List<VectorAutomaton> args = e.args().stream().map(this::known).toList();
    return switch (e.op()) {
      case NOT -> args.get(0).complement();
      case AND -> Factoring.product(args, budget);
      case OR ->
          Factoring.product(args.stream().map(VectorAutomaton::complement).toList(), budget)
              .complement();
      case EQ -> args.get(0).xor(args.get(1), budget).complement();
      case ITE ->
          args.get(0)
              .and(args.get(1), budget)
              .or(args.get(0).complement().and(args.get(2), budget), budget);
      default -> throw e.op().unexpected();
    };
  }

  /** The conjunction of some facts, not yet multiplied out. */
  Factoring factors(List<Fact> conjuncts) {
    Factoring factors = new Factoring(budget);
    for (Fact conjunct : conjuncts) {
      Affine excess = conjunct.isInequality() ? shop.excess(conjunct) : null;
      factors.add(of(conjunct.term(exprs)), excess != null && isPlain(excess) ? excess : null);
    }
    return factors;
  }
}
