package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.theory.linear.LinearTheory;

/** Encodes formulas into an {@link LinearTheory} search, scope by scope. */
public final class Encoder {
  /** Up to this many sums of bits also stay in the simplex, which is far better at counting. */
  private static final int MAX_ARITHMETIC_SUMS = 500;

  private final Exprs exprs;
  private final LinearTheory theory;
  private final Scopes scopes = new Scopes();
  private final Circuit circuit = new Circuit(scopes);
  private final Clausifier clausifier;
  private final Slots slots;
  private final Cases cases;
  private final Comparisons comparisons;
  private final Translator translator;

  public Encoder(Exprs exprs, LinearTheory theory) {
    this.exprs = exprs;
    this.theory = theory;
    clausifier = new Clausifier(circuit, theory, scopes);
    slots = new Slots(circuit, clausifier, theory, scopes);
    cases = new Cases(slots, circuit, scopes);
    Nests nests = new Nests(slots, cases, circuit, clausifier, scopes);
    comparisons = new Comparisons(slots, cases, nests, circuit, scopes);
    Divisions divisions = new Divisions(slots, nests, circuit, clausifier, scopes);
    translator = new Translator(circuit, slots, comparisons, divisions, scopes);
  }

  public void push() {
    theory.push();
    scopes.push();
  }

  public void pop() {
    scopes.pop();
    theory.pop();
  }

  /** Makes the formulas hold until the current scope is popped. */
  public void require(List<Expr> formulas, Budget budget) {
    List<Fact> facts = Fact.of(formulas, budget);
    Definitions definitions = new Definitions(facts, exprs, translator::isEncoded, budget);
    translator.begin(definitions.terms, definitions.ranges, budget);
    List<Affine> sums = new ArrayList<>();
    for (Fact fact : facts) {
      if (!definitions.absorbed.contains(fact)) {
        require(fact, sums);
      }
    }
    definitions.terms.keySet().forEach(translator::prepare);
    for (int i = 0; i < sums.size() && sums.size() <= MAX_ARITHMETIC_SUMS; i++) {
      clausifier.require(comparisons.arithmetic(sums.get(i), false, budget));
    }
    finish(budget);
  }

  private void require(Fact fact, List<Affine> sums) {
    if (fact.isInequality() || fact.isEquation()) {
      Affine excess = fact.excess(translator.difference(fact.formula()));
      if (excess.form().size() < 2
          || !requireBits(excess, sums)
          || (fact.isEquation() && !requireBits(excess.times(ONE.negate()), sums))) {
        clausifier.require(translator.compare(excess, fact.isEquation()));
      }
    } else {
      clausifier.require(translator.signal(fact.formula()) ^ (fact.truth() ? 0 : 1));
    }
    translator.assume(fact);
  }

  /** Requires {@code excess <= 0} in the Boolean search, if it is a sum of bits. */
  private boolean requireBits(Affine excess, List<Affine> sums) {
    Affine bits = translator.inBits(excess);
    BitSum sum = bits == null ? null : BitSum.of(bits, slots);
    if (sum == null) {
      return false;
    }
    int gate = sum.asGate(circuit);
    if (gate >= 0) {
      clausifier.require(gate);
    } else {
      clausifier.require(sum);
    }
    if (gate != Circuit.TRUE && sum.signals.length > 2) {
      sums.add(excess);
    }
    return true;
  }

  /** For each formula, a literal that makes it hold when it is assumed. */
  public IntList assumptions(List<Expr> formulas, Budget budget) {
    translator.begin(Map.of(), Map.of(), budget);
    IntList literals = new IntList();
    for (Expr formula : formulas) {
      literals.add(translator.signal(formula));
    }
    for (int i = 0; i < literals.size(); i++) {
      literals.set(i, clausifier.assumption(literals.get(i), budget));
    }
    finish(budget);
    return literals;
  }

  private void finish(Budget budget) {
    clausifier.flush(budget);
    cases.hintExclusion(clausifier);
  }

  /** The model that the search has just found. */
  public Valuation model() {
    return translator.model(theory);
  }
}
