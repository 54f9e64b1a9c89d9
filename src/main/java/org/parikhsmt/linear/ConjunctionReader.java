package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/**
 * Collects the constraints of a {@link Conjunction}; a model, if given, makes every choice. Each of
 * the cases returns false at a choice that only a model could make.
 */
final class ConjunctionReader implements FactCases<Boolean> {
  /** A formula that must have a truth value, or an integer term that needs its definition. */
  private record Goal(Expr term, boolean truth) {}

  private final @Nullable Evaluator model;
  private final Budget budget;
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Halfspace> mixed = new ArrayList<>();
  private final List<Expr> variables = new ArrayList<>();
  private final Map<Expr, Affine> leaves = new HashMap<>();
  private final Map<Expr, Boolean> required = new HashMap<>();
  private final Map<Expr, Boolean> truthValues = new LinkedHashMap<>();
  private final Map<Expr, Origin> requiredBy = new HashMap<>();
  private final Deque<Goal> goals = new ArrayDeque<>();
  private final Set<Expr> arrays = new HashSet<>();

  /** The numbers that are indices or elements of arrays, by sort. */
  private final Map<Sort, List<Expr>> arrayParts = new LinkedHashMap<>();

  private Origin origin = Origin.NONE;
  private @Nullable Predicate<Expr> whole;

  /** The applications of each unspecified function; null if their values are to be fixed. */
  private final @Nullable Map<Expr, List<Expr>> applications;

  ConjunctionReader(@Nullable Evaluator model, boolean freeFunctions, Budget budget) {
    applications = freeFunctions ? new LinkedHashMap<>() : null;
    this.model = model;
    this.budget = budget;
  }

  void keepWhole(Predicate<Expr> kept) {
    whole = kept;
  }

  private boolean isKept(Expr e) {
    return whole != null && whole.test(e);
  }

  Optional<Conjunction> read(List<Expr> assertions) {
    for (int i = 0; i < assertions.size(); i++) {
      origin = Origin.of(i);
      require(assertions.get(i), true);
      if ((model == null && assertions.get(i).contains(Trait.ARRAY)) || !drain()) {
        return Optional.empty();
      }
    }
    arrayParts.values().forEach(this::keepOrder);
    if (applications != null && model != null) {
      for (List<Expr> ofOne : applications.values()) {
        keepApart(ofOne, model);
      }
    }
    return Optional.of(
        new Conjunction(
            new LinearSystem(variables.size(), constraints), variables, truthValues, mixed));
  }

  private boolean drain() {
    while (!goals.isEmpty()) {
      budget.spend(100);
      Goal goal = goals.pop();
      if (model != null && !isKept(goal.term()) && isAboutArrays(goal.term())) {
        keepPattern(goal.term(), model);
      } else if (!(goal.term().isBool() ? open(goal.term(), goal.truth()) : define(goal.term()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isAboutArrays(Expr e) {
    return e.contains(Trait.ARRAY) && (e.isArray() || e.args().stream().anyMatch(Expr::isArray));
  }

  /**
   * Arrays only compare their indices and elements for equality. So whatever is said of them stays
   * true while the numbers that go in and out keep their order, and the truth values stay.
   */
  private void keepPattern(Expr e, Evaluator model) {
    for (Expr part : Stream.concat(Stream.of(e), e.operands().stream()).toList()) {
      if (part.isBool()) {
        require(part, model.holds(part));
      } else if (part.isArray() && arrays.add(part)) {
        goals.push(new Goal(part, true));
      } else if (!part.isArray()) {
        difference(part, null);
        arrayParts.computeIfAbsent(part.sort(), sort -> new ArrayList<>()).add(part);
      }
    }
  }

  private void require(Expr formula, boolean truth) {
    if (formula.op() == Op.NOT) {
      require(formula.arg(0), !truth);
      return;
    }
    Boolean before = required.putIfAbsent(formula, truth);
    if (before == null) {
      requiredBy.put(formula, origin);
      goals.push(new Goal(formula, truth));
    } else if (before != truth) {
      constraints.add(
          Constraint.zero(Affine.of(ONE), origin.and(requireNonNull(requiredBy.get(formula)))));
    }
  }

  private void require(Fact fact) {
    require(fact.formula(), fact.truth());
  }

  private boolean open(Expr e, boolean truth) {
    // A conjunction is opened all the same, so that a caller can drop some of its members.
    if (isKept(e) && new Fact(e, truth).conjuncts().isEmpty()) {
      truthValues.put(e, truth);
      return true;
    }
    return new Fact(e, truth).read(this);
  }

  @Override
  public Boolean constant(boolean holds) {
    if (!holds) {
      constraints.add(Constraint.zero(Affine.of(ONE), origin));
    }
    return true;
  }

  @Override
  public Boolean input(Fact fact) {
    if (fact.formula().op() == Op.VARIABLE) {
      truthValues.put(fact.formula(), fact.truth());
      return true;
    } else if (model != null) {
      application(fact.formula(), model);
    }
    return model != null;
  }

  @Override
  public Boolean all(List<Fact> members) {
    for (int i = members.size() - 1; i >= 0; i--) {
      require(members.get(i));
    }
    return true;
  }

  /** A member that is kept whole adds no constraint, so it is preferred. */
  @Override
  public Boolean any(List<Fact> members) {
    if (model != null) {
      require(
          members.stream()
              .filter(member -> isKept(member.formula()) && holds(member))
              .findFirst()
              .orElseGet(() -> members.stream().filter(this::holds).findFirst().orElseThrow()));
    }
    return model != null;
  }

  @Override
  public Boolean choice(Fact condition, Fact then, Fact otherwise) {
    if (model != null) {
      require(holds(condition) ? condition : condition.negated());
      require(holds(condition) ? then : otherwise);
    }
    return model != null;
  }

  @Override
  public Boolean order(Expr low, Expr high, boolean strict) {
    bound(strict ? difference(high, low) : difference(low, high), !strict);
    return true;
  }

  @Override
  public Boolean equality(Expr left, Expr right, boolean equal) {
    if (equal) {
      zero(difference(left, right));
    }
    return equal || keepOrder(List.of(left, right));
  }

  @Override
  public Boolean distinct(Fact fact) {
    return keepOrder(fact.formula().args());
  }

  private boolean holds(Fact fact) {
    return requireNonNull(model).holds(fact.formula()) == fact.truth();
  }

  /** Requires the terms to compare as they do in the model. */
  private boolean keepOrder(List<Expr> terms) {
    Evaluator values = model;
    if (values == null) {
      return false;
    } else if (terms.get(0).isBool()) {
      terms.forEach(term -> require(term, values.holds(term)));
      return true;
    }
    List<Expr> sorted = new ArrayList<>(terms);
    sorted.sort(Comparator.comparing(term -> number(term, values)));
    for (int i = 1; i < sorted.size(); i++) {
      Expr before = sorted.get(i - 1);
      relate(sorted.get(i), before, !number(before, values).equals(number(sorted.get(i), values)));
    }
    return true;
  }

  /** Adds {@code gap <= 0}, or its negation. */
  private void bound(Affine gap, boolean truth) {
    BigInteger side = gap.constant().negate();
    if (hasReal(gap)) {
      mixed.add(Halfspace.of(truth ? gap : gap.times(ONE.negate()), !truth, origin));
    } else {
      constraints.add(
          new Constraint(gap.form(), truth ? null : side.add(ONE), truth ? side : null, origin));
    }
  }

  private void zero(Affine gap) {
    if (hasReal(gap)) {
      bound(gap, true);
      bound(gap.times(ONE.negate()), true);
    } else {
      constraints.add(Constraint.zero(gap, origin));
    }
  }

  private boolean hasReal(Affine sum) {
    boolean real = false;
    for (int i = 0; i < sum.form().size(); i++) {
      real |= variables.get(sum.form().variableAt(i)).isReal();
    }
    return real;
  }

  /** For reals, some positive multiple of the difference. */
  private Affine difference(Expr left, @Nullable Expr right) {
    return RealSum.of(left, right, this::leaf, budget).numerator();
  }

  private static Rational number(Expr term, Evaluator model) {
    return term.isBool() ? Rational.of(model.value(term)) : (Rational) model.evaluate(term);
  }

  private Affine leaf(Expr e) {
    Affine known = leaves.get(e);
    if (known == null) {
      known = Affine.variable(variables.size());
      variables.add(e);
      leaves.put(e, known);
      if (e.op() != Op.VARIABLE && !isKept(e)) {
        goals.push(new Goal(e, true));
      }
    }
    return known;
  }

  /** Returns false at a choice that only a model could make. */
  private boolean define(Expr e) {
    Affine self = leaf(e);
    boolean division = e.op() == Op.DIV || e.op() == Op.MOD;
    if (division && e.arg(1).number().signum() != 0) {
      BigInteger divisor = e.arg(1).number();
      Affine quotient = e.op() == Op.DIV ? self : quotientOf(e);
      Division definition = new Division(difference(e.arg(0), null), divisor);
      Affine remainder = definition.remainder(quotient);
      // Definitions hold whichever assertions are in force, so they have no origin.
      Constraint range = Constraint.of(LinearForm.EMPTY, definition.remainders(), Origin.NONE);
      constraints.add(range.on(e.op() == Op.DIV ? remainder : self, Origin.NONE));
      if (e.op() == Op.MOD) {
        constraints.add(Constraint.zero(remainder.minus(self), Origin.NONE));
      }
    } else if (e.builtin() == RealOp.TO_INT) {
      RealSum inside = RealSum.of(e.arg(0), null, this::leaf, budget);
      Affine gap = self.times(inside.denominator()).minus(inside.numerator());
      bound(gap, true);
      bound(gap.plus(inside.denominator()), false);
    } else if (model == null) {
      return false;
    } else if (e.function() != null) {
      application(e, model);
    } else if (e.op() == Op.ABS) {
      RealSum inside = RealSum.of(e.arg(0), null, this::leaf, budget);
      BigInteger sign = number(e.arg(0), model).signum() < 0 ? ONE.negate() : ONE;
      zero(self.times(inside.denominator()).minus(inside.numerator().times(sign)));
      bound(self.times(ONE.negate()), true);
    } else if (e.op() == Op.ITE) {
      boolean condition = model.holds(e.arg(0));
      require(e.arg(0), condition);
      zero(difference(e, e.arg(condition ? 1 : 2)));
    } else {
      throw e.op().unexpected();
    }
    return true;
  }

  private void application(Expr e, Evaluator model) {
    List<Expr> terms = new ArrayList<>(List.of(e));
    terms.addAll(e.operands());
    for (Expr term : terms) {
      RealSum value = argument(term, model);
      if (applications == null) {
        Rational now = number(term, model).times(Rational.of(value.denominator()));
        zero(value.numerator().times(now.denominator()).plus(now.numerator().negate()));
      }
    }
    if (applications != null) {
      applications
          .computeIfAbsent(requireNonNull(e.function()), function -> new ArrayList<>())
          .add(e);
    }
  }

  /** An argument as a number; a formula keeps its truth value. */
  private RealSum argument(Expr arg, Evaluator model) {
    if (!arg.isBool()) {
      return RealSum.of(arg, null, this::leaf, budget);
    }
    require(arg, model.holds(arg));
    return new RealSum(Affine.of(model.value(arg)), ONE);
  }

  /** Keeps the lexicographic order of the arguments, and equal results where they are equal. */
  private void keepApart(List<Expr> ofOne, Evaluator model) {
    Function<Expr, Rational[]> values =
        e -> e.operands().stream().map(operand -> number(operand, model)).toArray(Rational[]::new);
    ofOne.sort(Comparator.comparing(values, Arrays::compare));
    for (int i = 1; i < ofOne.size(); i++) {
      Expr before = ofOne.get(i - 1);
      Expr after = ofOne.get(i);
      int differing = Arrays.mismatch(values.apply(before), values.apply(after));
      for (int k = 0; k < (differing < 0 ? after.operands().size() : differing + 1); k++) {
        relate(after.operands().get(k), before.operands().get(k), k == differing);
      }
      if (differing < 0) {
        relate(after, before, false);
      }
    }
  }

  /** Formulas keep their truth values anyway. */
  private void relate(Expr after, Expr before, boolean greater) {
    if (greater && !after.isBool()) {
      order(before, after, true);
    } else if (!after.isBool()) {
      zero(difference(after, before));
    }
  }

  private Affine quotientOf(Expr remainder) {
    variables.add(remainder.asQuotient());
    return Affine.variable(variables.size() - 1);
  }
}
