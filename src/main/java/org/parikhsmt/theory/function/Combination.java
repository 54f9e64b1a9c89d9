package org.parikhsmt.theory.function;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.LAZY_ROUNDS;
import static org.parikhsmt.tuning.Parameter.SPREAD_CLASHES;
import static org.parikhsmt.tuning.Parameter.TABLE_MISSES;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.encode.Relevance;
import org.parikhsmt.encode.TheoryAtoms;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.FunctionRemoval;
import org.parikhsmt.rewrite.FunctionRemoval.Application;
import org.parikhsmt.rewrite.FunctionRemoval.Link;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Joins congruence closure to arithmetic by comparing their models (de Moura and Bjørner 2008).
 * Arithmetic sees each application as a variable, so its model may give a function two values at
 * one point, or disagree with the closure about an equality. Each equality at fault then becomes an
 * atom of both theories. There are finitely many, and a model that respects them all has no fault.
 */
public final class Combination implements Refiner {
  private final Rewriter rewriter;
  private final FunctionRemoval removal;
  private final FunctionTheory theory;
  private final TheoryAtoms atoms;
  private final Encoder encoder;
  private final UndoLog log;

  /** Null without arrays. */
  private final @Nullable Relevance relevance;

  // How many of the applications and links the theory has.
  private int applications;
  private int links;

  private int rounds;

  /** How often each application has clashed with an entry of its function's table. */
  private final Map<Expr, Integer> misses = new HashMap<>();

  public Combination(
      Workbench bench,
      FunctionTheory theory,
      TheoryAtoms atoms,
      Rewriter rewriter,
      Encoder encoder,
      @Nullable Relevance relevance) {
    removal = new FunctionRemoval(bench);
    this.theory = theory;
    this.rewriter = rewriter;
    this.atoms = atoms;
    this.encoder = encoder;
    log = bench.log;
    this.relevance = relevance;
  }

  @Override
  public void begin(Budget budget) {
    theory.begin(budget);
  }

  @Override
  public Goal abstracted(Goal goal, Budget budget) {
    return removal.abstracted(goal, budget);
  }

  /** Hands the new applications and links to the closure, now that the links have literals. */
  @Override
  public void encoded(Budget budget) {
    int oldApplications = applications;
    int oldLinks = links;
    if (applications == removal.applications.size() && links == removal.links.size()) {
      return;
    }
    log.onPop(
        () -> {
          applications = oldApplications;
          links = oldLinks;
        });
    for (; applications < removal.applications.size(); applications++) {
      Application application = removal.applications.get(applications);
      budget.spend(500);
      theory.addApplication(application.function(), application.operands(), application.result());
    }
    for (; links < removal.links.size(); links++) {
      Link link = removal.links.get(links);
      theory.addLink(
          link.left(),
          link.right(),
          encoder.literal(link.when().formula(), budget) ^ (link.when().truth() ? 0 : 1),
          link.exact());
    }
  }

  @Override
  public @Nullable Valuation review(Valuation candidate, Budget budget) {
    if (applications == 0 && links == 0 && relevance == null) {
      return candidate;
    }
    // In the first candidate, arrays would be equal by accident, and cost lemmas that nothing
    // needs.
    ModelComparison comparison =
        relevance != null ? null : new ModelComparison(candidate, removal, theory, null, budget);
    if (comparison == null || comparison.model == null) {
      comparison = new ModelComparison(byClasses(budget), removal, theory, relevance, budget);
    }
    if (comparison.model == null) {
      refine(comparison, budget);
    }
    return comparison.model;
  }

  /**
   * A second candidate. Variables that no atom mentions are all 0 in the first, and so collide for
   * no reason. Here each takes the value of its class in the closure: that of a member which
   * arithmetic has fixed, or else a number that no other term has.
   */
  private Valuation byClasses(Budget budget) {
    Map<Expr, BigInteger> fixed = encoder.values();
    List<Expr> terms = removal.shared().stream().filter(term -> term.isInt()).toList();
    Evaluator plain = new Evaluator(rewriter.model(new HashMap<>(fixed), budget), budget);
    BigInteger largest =
        Walk.subterms(terms).stream()
            .map(term -> plain.value(term).abs())
            .reduce(ZERO, BigInteger::max);
    Map<Integer, BigInteger> fresh = new HashMap<>();
    terms.forEach(
        term ->
            fresh.putIfAbsent(
                theory.classOf(term), largest.add(BigInteger.valueOf(1L + fresh.size()))));
    Evaluator first = new Evaluator(rewriter.model(filled(fixed, terms, fresh), budget), budget);
    Map<Integer, BigInteger> own = new HashMap<>(fresh);
    for (Expr term : terms) {
      if (!first.value(term).equals(fresh.get(theory.classOf(term)))) {
        own.put(theory.classOf(term), first.value(term));
      }
    }
    return rewriter.model(filled(fixed, terms, own), budget);
  }

  private Map<Expr, BigInteger> filled(
      Map<Expr, BigInteger> fixed, List<Expr> terms, Map<Integer, BigInteger> byClass) {
    Map<Expr, BigInteger> values = new HashMap<>(fixed);
    for (Expr term : terms) {
      if (term.op() == Op.VARIABLE) {
        values.putIfAbsent(term, requireNonNull(byClass.get(theory.classOf(term))));
      }
    }
    return values;
  }

  /**
   * Rules the candidate out. Many collisions mostly mean that the simplex had no reason to move the
   * arguments apart, so it is first asked to do that, which adds no atom.
   */
  private void refine(ModelComparison comparison, Budget budget) {
    if (comparison.crowded.size() > budget.tuned(SPREAD_CLASHES)
        && atoms.spread(Walk.variables(comparison.crowded))) {
      return;
    }
    boolean any = false;
    for (List<Expr> pair : comparison.disputed) {
      any |= removal.equate(pair.get(0), pair.get(1));
    }
    for (Application lookup : comparison.lookups) {
      int count = misses.getOrDefault(lookup.result(), 0) + 1;
      log.put(misses, lookup.result(), count);
      if (count == budget.tuned(TABLE_MISSES)) {
        compareWithEntries(lookup, budget);
      }
    }
    // Each round shares only the equalities that the model got wrong. So that this cannot take one
    // round for each, share them all after LAZY_ROUNDS rounds.
    if (++rounds % budget.tuned(LAZY_ROUNDS) == 0) {
      for (Link link : List.copyOf(removal.links)) {
        if (link.exact()
            && !link.left().isBool()
            && (relevance == null || !link.left().isOpaque())) {
          removal.equate(link.left(), link.right());
        }
      }
    }
    if (!any) {
      throw new IllegalStateException("a function has two values, yet its equalities all hold");
    }
  }

  /** A lookup would otherwise take one round for each entry that it is not. */
  private void compareWithEntries(Application lookup, Budget budget) {
    for (Application entry : removal.applications) {
      budget.spend(20);
      if (entry.function().equals(lookup.function()) && entry.isEntry()) {
        for (int i = 0; i < entry.operands().size(); i++) {
          removal.equate(entry.operands().get(i), lookup.operands().get(i));
        }
        if (!entry.result().isBool()) {
          removal.equate(entry.result(), lookup.result());
        }
      }
    }
  }
}
