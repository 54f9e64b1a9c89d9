package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.QUOTIENT_ROWS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.parikhsmt.automaton.Costs;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Search;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.meet.WeightedMeet;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.automaton.sweep.WeightedSweep;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.mip.program.Linearisation;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.term.Rational;

/**
 * Lets the weighted automata take a program. Each better model narrows its box, so they are priced
 * again and again, and run when a price has become fair.
 */
final class CheapestRun {
  private final Linearisation source;
  private final Gap gap;
  private final Query query;

  /** The source's program, which is finite, and whose cost is whole. */
  private final Program whole;

  private final Budget budget;
  private boolean triedQuotient;

  CheapestRun(Linearisation source, Gap gap, Query query) {
    this.source = source;
    this.gap = gap;
    this.query = query;
    budget = query.budget();
    whole = source.program();
  }

  /** Runs the cheapest search that costs at most the price, which closes the gap. */
  void runUpTo(double price) {
    if (!triedQuotient && runQuotient(price)) {
      return;
    }
    Program program =
        gap.hasModel() ? whole.below(gap.upper().code().subtract(ONE), budget) : whole;
    if (program == null) {
      gap.exhaust("presolve");
      return;
    }
    StandardForm form = StandardForm.of(program.system());
    Affine cost = program.cost().numerator().substituted(form.variables()::get);

    Trimmed trimmed = Trimmed.of(form.equations(), budget).orElse(null);
    Costs costs = trimmed == null ? null : Costs.of(trimmed, cost.form()).orElse(null);
    if (trimmed == null || costs == null) {
      return;
    }
    List<Search.Plan> plans = new ArrayList<>();
    if (query.searches().contains("sweep")) {
      plans.addAll(WeightedSweep.plans(trimmed, costs));
    }
    if (query.searches().contains("meet")) {
      WeightedMeet.plan(trimmed, costs).ifPresent(plans::add);
    }
    plans.stream()
        .filter(plan -> isFair(plan, price))
        .min(Comparator.comparingDouble(Search.Plan::work))
        .ifPresent(
            plan ->
                run(
                    plan,
                    counts -> form.back(withLooseColumns(counts, form.equations(), cost.form()))));
  }

  private boolean isFair(Search.Plan plan, double price) {
    return plan.work() <= price && plan.bytes() <= budget.memory();
  }

  /** The searches leave a column that is in no row at zero, which is only best if it costs. */
  private static BigInteger[] withLooseColumns(
      BigInteger[] counts, EquationSystem equations, LinearForm cost) {
    BitSet inRows = new BitSet();
    equations.rows().forEach(row -> Arrays.stream(row.variables()).forEach(inRows::set));
    for (int i = inRows.nextClearBit(0); i < counts.length; i = inRows.nextClearBit(i + 1)) {
      counts[i] =
          cost.coefficientOf(i).signum() < 0 ? requireNonNull(equations.upper(i)) : counts[i];
    }
    return counts;
  }

  private boolean run(Search.Plan plan, UnaryOperator<BigInteger[]> back) {
    Emptiness outcome = plan.run(query.threads(), budget, query.statistics());
    query.statistics().add("automaton-runs", 1);
    if (outcome instanceof Emptiness.Accepted accepted) {
      BigInteger[] point = back.apply(accepted.counts().toArray(new BigInteger[0]));
      gap.offer(
          source.valuation(Arrays.stream(point).map(Rational::of).toArray(Rational[]::new)),
          plan.name());
    }
    if (!(outcome instanceof Emptiness.Undecided)) {
      gap.exhaust(plan.name());
    }
    return gap.isClosed();
  }

  /** A bound that a row implies, rounded down, would push its column out of the basis. */
  private static EquationSystem withoutImpliedBounds(EquationSystem equations) {
    Map<Integer, BigInteger> bounds = new HashMap<>(equations.upperBounds());
    for (int j = 0; j < equations.rows().size(); j++) {
      LinearForm row = equations.rows().get(j);
      BigInteger side = equations.rightSide().get(j);
      if (IntStream.range(0, row.size()).allMatch(i -> row.coefficientAt(i).signum() > 0)) {
        for (int i = 0; i < row.size(); i++) {
          BigInteger most = side.divide(row.coefficientAt(i));
          bounds.computeIfPresent(
              row.variableAt(i), (column, bound) -> bound.compareTo(most) < 0 ? bound : null);
        }
      }
    }
    return new EquationSystem(equations.columns(), equations.rows(), equations.rightSide(), bounds);
  }

  /** Over the relaxation's optimal basis, with the columns at their upper bounds turned round. */
  private boolean runQuotient(double price) {
    StandardForm form = StandardForm.of(whole.system());
    LinearForm cost = whole.cost().numerator().substituted(form.variables()::get).form();
    EquationSystem equations = withoutImpliedBounds(form.equations());
    triedQuotient = true;
    if (!query.searches().contains("quotient")
        || equations.rows().size() > budget.tuned(QUOTIENT_ROWS)) {
      return false;
    }
    Relaxation relaxation = new Relaxation(equations.constraints(), budget);
    int objective = relaxation.simplex.addSlack(cost);
    if (!relaxation.solve() || !relaxation.simplex.optimise(objective, false)) {
      return false;
    }
    int[] basis =
        IntStream.range(0, equations.columns())
            .filter(i -> relaxation.simplex.row(i) != null)
            .toArray();
    IntFunction<Affine> turned =
        i ->
            relaxation.simplex.row(i) == null
                    && relaxation.simplex.floor(i).signum() > 0
                    && equations.upper(i) != null
                ? Affine.of(requireNonNull(equations.upper(i))).minus(Affine.variable(i))
                : Affine.variable(i);
    List<Affine> rows =
        equations.rows().stream().map(row -> new Affine(row, ZERO).substituted(turned)).toList();
    EquationSystem system =
        new EquationSystem(
            equations.columns(),
            rows.stream().map(Affine::form).toList(),
            IntStream.range(0, rows.size())
                .mapToObj(j -> equations.rightSide().get(j).subtract(rows.get(j).constant()))
                .toList(),
            equations.upperBounds());
    Search.Plan plan =
        Quotient.cheapest(system, basis, new Affine(cost, ZERO).substituted(turned).form(), budget)
            .orElse(null);
    triedQuotient = plan == null || isFair(plan, price);
    return plan != null
        && triedQuotient
        && run(
            plan,
            counts ->
                form.back(
                    IntStream.range(0, counts.length)
                        .mapToObj(i -> turned.apply(i).valueAt(counts))
                        .toArray(BigInteger[]::new)));
  }
}
