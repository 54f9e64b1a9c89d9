package org.parikhsmt.solve;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.LAZY_ROUNDS;
import static org.parikhsmt.tuning.Parameter.SPREAD_CLASHES;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.TheoryAtoms;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.FunctionRemoval;
import org.parikhsmt.rewrite.FunctionRemoval.Application;
import org.parikhsmt.rewrite.FunctionRemoval.Link;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.theory.function.FunctionTheory;

/**
 * Joins congruence closure to arithmetic by comparing models (de Moura and Bjørner 2008). Where the
 * numbers of a model do not make a function, the equalities at fault become atoms of both. There
 * are finitely many, and a model that respects them all has no such fault.
 */
final class Combination {
  private final FunctionRemoval removal;
  private final FunctionTheory theory;
  private final TheoryAtoms atoms;
  private final Encoder encoder;
  private final UndoLog log;

  // How many of the applications and links the theory has.
  private int applications;
  private int links;

  private int rounds;

  Combination(Workbench bench, TheoryAtoms atoms, Encoder encoder) {
    removal = new FunctionRemoval(bench);
    theory = atoms.functions();
    this.atoms = atoms;
    this.encoder = encoder;
    log = bench.log;
  }

  /** The first step for every goal. */
  Goal abstracted(Goal goal, Budget budget) {
    return removal.abstracted(goal, budget);
  }

  /** The last step, once the goal has been encoded. */
  void connect(Budget budget) {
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

  /**
   * The model that the search has just found, with its functions. If it has none, the result is
   * null, and the search has been rewound to go on once an empty goal has brought in the new atoms.
   */
  @Nullable Valuation model(Rewriter rewriter, Cdcl cdcl, Budget budget) {
    Map<Expr, BigInteger> fixed = encoder.values();
    if (applications == 0 && links == 0) {
      return rewriter.model(fixed, budget);
    }
    ModelComparison comparison =
        new ModelComparison(rewriter.model(new HashMap<>(fixed), budget), removal, theory, budget);
    if (comparison.model == null) {
      comparison = new ModelComparison(byClasses(fixed, rewriter, budget), removal, theory, budget);
    }
    if (comparison.model == null) {
      cdcl.rewind();
      refine(comparison, budget);
    }
    return comparison.model;
  }

  /**
   * Any value will do for a variable that no atom mentions. It gets that of its class, which is a
   * new one unless some member turns out to have its own.
   */
  private Valuation byClasses(Map<Expr, BigInteger> fixed, Rewriter rewriter, Budget budget) {
    List<Expr> terms = removal.shared().stream().filter(term -> term.sort() == Sort.INT).toList();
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
   * Most arguments collide only because nothing has moved them, so among many the simplex first
   * spreads them out.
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
    // Equalities that keep failing one by one had better all be known to arithmetic.
    if (++rounds % budget.tuned(LAZY_ROUNDS) == 0) {
      for (Link link : List.copyOf(removal.links)) {
        if (link.exact() && link.left().sort() == Sort.INT) {
          removal.equate(link.left(), link.right());
        }
      }
    }
    if (!any) {
      throw new IllegalStateException("a function has two values, yet its equalities all hold");
    }
  }
}
