package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.SIMPLEX_SUMS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Pass;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Expr;
import org.parikhsmt.tuning.SearchStyle;

/**
 * Removes every integer {@code ite}, and gives each comparison one spelling. The goal must be free
 * of {@code distinct}, {@code abs} and division. The result has only variables, {@code not}, {@code
 * and} and {@code ite} over atoms {@code sum <= number}, and {@link org.parikhsmt.term.Threshold}s
 * as whole facts.
 *
 * <p>Its techniques are one pass because each comparison chooses among them, on shared tables:
 * {@link Comparisons} pushes it into the branches, {@link Cases} answers it from a table, {@link
 * BitSum} counts it, and {@link Nests} names what is left.
 */
public final class IteElimination implements Pass {
  private final Workbench bench;
  private final Circuit circuit;
  private final Slots slots;
  private final Cases cases;
  private final Comparisons comparisons;
  private final Translator translator;
  private final TermWriter writer;
  private final List<BitSum> thresholds = new ArrayList<>();
  private int mostSums;

  public IteElimination(Workbench bench) {
    this.bench = bench;
    circuit = new Circuit(bench.log);
    slots = new Slots(circuit, bench);
    cases = new Cases(slots, circuit, bench.log);
    comparisons =
        new Comparisons(
            slots, cases, new Nests(slots, cases, circuit, bench.log), circuit, bench.log);
    translator = new Translator(circuit, slots, comparisons, bench.log);
    writer = new TermWriter(circuit, slots, bench);
  }

  /** The most sums of bits among the facts of one goal in force. */
  public int mostSums() {
    return mostSums;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    translator.begin(new StatedBounds(goal.facts(), budget), budget);
    List<Affine> sums = new ArrayList<>();
    for (Expr fact : goal.facts()) {
      require(Fact.of(fact), sums);
    }
    keepAsAtoms(sums, budget);
    List<Expr> assumptions = new ArrayList<>();
    for (Expr assumption : goal.assumptions()) {
      assumptions.add(writer.write(translator.signal(assumption), budget));
    }
    List<Expr> facts = new ArrayList<>();
    for (int i = 0; i < circuit.required.size(); i++) {
      if (circuit.required.get(i) != Circuit.TRUE) {
        facts.add(writer.write(circuit.required.get(i), budget));
      }
    }
    for (BitSum threshold : thresholds) {
      facts.add(writer.write(threshold, budget));
    }
    circuit.required.clear();
    thresholds.clear();
    List<Expr> hints = new ArrayList<>();
    for (Collection<Integer> table : cases.takeRecent()) {
      Expr exclusion = writer.atMostOne(table);
      if (exclusion != null) {
        hints.add(exclusion);
      }
    }
    return new Goal(facts, assumptions, hints, goal.distincts());
  }

  private void require(Fact fact, List<Affine> sums) {
    if (fact.isInequality() || fact.isEquation()) {
      Affine excess = fact.excess(translator.difference(fact.formula()));
      if (excess.form().size() < 2
          || !requireBits(excess, sums)
          || (fact.isEquation() && !requireBits(excess.times(ONE.negate()), sums))) {
        circuit.require(translator.compare(excess, fact.isEquation()));
      }
    } else {
      circuit.require(translator.signal(fact.formula()) ^ (fact.truth() ? 0 : 1));
    }
    translator.assume(fact);
  }

  /** Requires {@code excess <= 0} without arithmetic, if it is a sum of bits. */
  private boolean requireBits(Affine excess, List<Affine> sums) {
    Affine bits = translator.inBits(excess);
    BitSum sum = bits == null ? null : BitSum.of(bits, slots);
    if (sum == null) {
      return false;
    }
    int gate = sum.asGate(circuit);
    if (gate >= 0) {
      circuit.require(gate);
    } else {
      thresholds.add(sum);
    }
    if (gate != Circuit.TRUE && sum.signals.length > 2) {
      sums.add(excess);
    }
    return true;
  }

  /** States the sums of bits as atoms too, unless they are so many that this slows every step. */
  private void keepAsAtoms(List<Affine> sums, Budget budget) {
    int before = mostSums;
    if (sums.size() > before) {
      mostSums = sums.size();
      bench.log.onPop(() -> mostSums = before);
    }
    if (bench.style.uses(SearchStyle.Technique.ALL_SUMS_IN_SIMPLEX)
        || (bench.style.uses(SearchStyle.Technique.FEW_SUMS_IN_SIMPLEX)
            && sums.size() <= bench.tuning.get(SIMPLEX_SUMS))) {
      for (Affine sum : sums) {
        circuit.require(comparisons.arithmetic(sum, false, budget));
      }
    }
  }
}
