package org.parikhsmt.proof;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.PROOF_LATTICE_VARIABLES;
import static org.parikhsmt.tuning.Parameter.PROOF_SMALL_AUTOMATON;
import static org.parikhsmt.tuning.Parameter.PROOF_STATES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.ThinDirections;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.proof.dag.Claim;

/**
 * Proves the lemmas of arithmetic: clauses over atoms that hold at every integer point. Whichever
 * tactic found one, it is refuted here by a Farkas sum, by the automaton, or by a tree of splits.
 */
final class Refuter {
  private final Axioms axioms;
  private final Forms forms;
  private final Query query;

  Refuter(Axioms axioms, Forms forms, Query query) {
    this.axioms = axioms;
    this.forms = forms;
    this.query = query;
  }

  Claim lemma(int[] clause) {
    return Claim.from(
        () -> List.of(refute(Arrays.stream(clause).map(literal -> literal ^ 1).toArray())), clause);
  }

  private Claim refute(int[] literals) {
    Budget budget = query.budget();
    SplitTree tree = new SplitTree(literals, axioms, forms, budget);
    Claim found = tree.search(List.of(), 0);
    if (found != null) {
      return counted("proof-sums", found);
    }
    SweepProof sweep =
        query.searches().contains("sweep")
            ? SweepProof.of(literals, axioms, forms, this, budget)
            : null;
    long states = sweep == null ? Long.MAX_VALUE : sweep.states(budget.tuned(PROOF_STATES));
    if (states
        > (query.engine() == Engine.AUTO
            ? budget.tuned(PROOF_SMALL_AUTOMATON)
            : budget.tuned(PROOF_STATES))) {
      LinearSystem system = tree.system();
      if (system.variables() > budget.tuned(PROOF_LATTICE_VARIABLES)) {
        found =
            tree.search(
                IntStream.range(0, system.variables()).mapToObj(LinearForm::variable).toList(),
                4L * system.variables());
      }
      found = found != null ? found : tree.search(ThinDirections.of(system, budget), states);
    }
    return found != null
        ? counted("proof-splits", found)
        : counted("proof-sweeps", requireNonNull(sweep).claim());
  }

  private Claim counted(String kind, Claim claim) {
    query.statistics().add(kind, 1);
    return claim;
  }
}
