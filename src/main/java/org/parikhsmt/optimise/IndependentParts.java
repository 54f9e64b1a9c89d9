package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.SPLIT_PARTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Connections;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.IntList;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Minimises a sum whose summands fall into groups that no assertion connects. Each group has a gap
 * and a race of its own, where one search for the whole would try the combinations of their values.
 */
final class IndependentParts {
  private final Subproblem whole;
  private final List<Gap> parts = new ArrayList<>();

  /** The cost is this constant plus the costs of the parts, all over the denominator. */
  private final RealSum sum;

  private int groups;
  private int open;
  private String step = "presolve";

  /**
   * Putting the parts together takes time for each, so it waits until this much work has been done.
   */
  private long nextMerge;

  private IndependentParts(Subproblem whole, RealSum sum) {
    this.whole = whole;
    this.sum = sum;
  }

  /**
   * Closes a gap, part by part if it has a model and several. Returns the reason if it stays open.
   */
  static Optional<String> minimise(Subproblem whole) {
    Budget budget = whole.budget();
    List<Fact> facts = Fact.conjunctsOf(whole.gap().formulas, budget);
    Leaves leaves = new Leaves();
    IndependentParts split =
        new IndependentParts(whole, RealSum.of(whole.gap().cost, null, leaves::variable, budget));
    List<Expr> terms = new ArrayList<>();
    Arrays.stream(split.form().variables()).forEach(leaf -> terms.add(leaves.get(leaf)));
    facts.forEach(fact -> terms.add(fact.formula()));
    List<IntList> groups =
        whole.gap().hasModel() && budget.tuning().isOn(SPLIT_PARTS)
            ? Connections.groups(terms, budget).stream()
                .filter(group -> group.get(0) < split.form().size())
                .toList()
            : List.of();
    if (groups.size() < 2) {
      return Scheduler.run(budget, Optional::of, race -> Minimisation.enter(whole, facts, race));
    }
    split.groups = groups.size();
    split.open = groups.size();
    try {
      return Scheduler.run(
          budget,
          Optional::of,
          race -> groups.forEach(group -> split.enter(group, leaves, facts, race)));
    } finally {
      split.merge();
    }
  }

  private LinearForm form() {
    return sum.numerator().form();
  }

  /** The group's first positions are those of summands, and the others those of facts. */
  private void enter(IntList group, Leaves leaves, List<Fact> facts, Race<Optional<String>> race) {
    LinearForm.Builder summands = new LinearForm.Builder();
    List<Fact> own = new ArrayList<>();
    for (int position : group.toArray()) {
      if (position < form().size()) {
        summands.add(form().variableAt(position), form().coefficientAt(position));
      } else {
        own.add(facts.get(position - form().size()));
      }
    }
    Exprs exprs = whole.exprs();
    Gap part =
        new Gap(
            own.stream().map(fact -> fact.term(exprs)).toList(),
            leaves.term(new Affine(summands.build(), ZERO), exprs),
            whole.gap().model(),
            0,
            whole.budget(),
            (gap, improved) -> moved(gap, race));
    parts.add(part);

    Minimisation.enter(
        whole.on(part),
        own,
        race.<Optional<String>>open(
            Optional::of,
            failure -> {
              if (failure.isPresent() || part.isUnbounded() || --open == 0) {
                race.settle(failure);
              }
            }));
  }

  private void moved(Gap part, Race<Optional<String>> race) {
    step = part.step();
    if (whole.budget().spent() >= nextMerge && nextMerge > 0 && merge()) {
      race.settle(Optional.empty());
    }
    nextMerge = nextMerge > 0 ? nextMerge : whole.budget().spent() + 100_000L * form().size();
  }

  /** Passes what is known of the parts on to the whole, and says whether that has settled it. */
  private boolean merge() {
    Gap gap = whole.gap();
    nextMerge = 0;
    Valuation model =
        new Valuation(
            new HashMap<>(gap.model().values()), new LinkedHashMap<>(gap.model().functions()));
    List<Rational> bounds = new ArrayList<>(List.of(Rational.of(sum.numerator().constant())));
    for (Gap part : parts) {
      List<Expr> terms = new ArrayList<>(part.formulas);
      terms.add(part.cost);
      for (Expr e : Walk.subterms(terms)) {
        Expr function = e.possibleFunction();
        if (function != null) {
          model.functions().put(function, part.model().table(function));
        } else if (e.op() == Op.VARIABLE) {
          model.values().put(e, part.model().values().getOrDefault(e, ZERO));
        }
      }
      Optional.ofNullable(part.lower()).ifPresent(bounds::add);
    }
    gap.offer(model, step);
    if (parts.stream().anyMatch(Gap::isUnbounded)) {
      gap.setUnbounded();
    } else if (bounds.size() > groups) {
      Rational bound = Rational.sum(bounds).times(Rational.of(ONE, sum.denominator()));
      if (parts.stream().allMatch(Gap::isClosed) && !parts.stream().allMatch(Gap::hasMinimum)) {
        gap.approach(bound, step);
      } else {
        gap.raise(bound, step);
      }
    }
    return gap.isSettled();
  }
}
