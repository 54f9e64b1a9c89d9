package org.parikhsmt.proof;

import static org.parikhsmt.tuning.Parameter.ELIMINATE_VARIABLES;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.IntList;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.proof.dag.Resolver;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;

/**
 * Refutes formulas as they were written, by clause learning over clauses that each come with a
 * proof.
 */
public final class ProofSearch {
  /** The reason that is given for formulas with a model. */
  public static final String SATISFIABLE = "the assertions alone are satisfiable";

  private ProofSearch() {}

  /**
   * The last step of a proof that the formulas cannot all hold.
   *
   * @throws Unprovable at a limit, or if they can
   */
  public static ProofStep refute(
      List<Phrase> formulas, Settings settings, Budget budget, Counters statistics) {
    try {
      budget.poll();
      return refute(
          formulas,
          new Query(settings.engine(), settings.searches(), settings.threads(), budget, statistics),
          settings.seed());
    } catch (LimitReached e) {
      throw new Unprovable(e.limit().reason());
    } catch (OutOfMemoryError e) {
      throw new Unprovable(LimitReached.Limit.MEMORY.reason());
    } catch (Unprovable e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw new Unprovable(Verdict.Unknown.internal(e).reason());
    }
  }

  private static ProofStep refute(List<Phrase> formulas, Query query, long seed) {
    Budget budget = query.budget();
    Phrases phrases = new Phrases(budget);
    Axioms axioms = new Axioms(phrases);
    Map<Phrase, Phrase> copies = new HashMap<>();
    List<Claim> clauses =
        formulas.stream().map(formula -> axioms.assume(phrases.copy(formula, copies))).toList();
    Variables variables = new Variables(axioms, query, seed);
    Transcoder transcoder =
        new Transcoder(
            axioms,
            variables,
            budget.tuning().isOn(ELIMINATE_VARIABLES)
                ? Substitutions.of(clauses, axioms, budget)
                : Map.of(),
            budget);
    do {
      variables.cdcl.rewind();
      clauses.forEach(transcoder::add);
      variables.flush();
      Cdcl.Status status = variables.cdcl.search(new IntList(), budget, query.statistics());
      if (status == Cdcl.Status.UNSATISFIABLE) {
        return new Resolver(phrases, budget).prove(variables.record.contradiction());
      }
      if (variables.linear.lastDecision() instanceof Feasibility.Undecided undecided) {
        throw new Unprovable(undecided.reason());
      }
      clauses = transcoder.equalities.violated();
    } while (!clauses.isEmpty());
    throw new Unprovable(SATISFIABLE);
  }
}
