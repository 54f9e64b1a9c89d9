package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.encode.AtomOwner;
import org.parikhsmt.encode.Encoder;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.encode.Relevance;
import org.parikhsmt.encode.TheoryAtoms;
import org.parikhsmt.encode.UnaryBox;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.theory.array.ArrayRefiner;
import org.parikhsmt.theory.difference.DifferenceAtoms;
import org.parikhsmt.theory.difference.DifferenceTheory;
import org.parikhsmt.theory.domain.DomainAtoms;
import org.parikhsmt.theory.domain.DomainTheory;
import org.parikhsmt.theory.function.Combination;
import org.parikhsmt.theory.function.FunctionTheory;
import org.parikhsmt.theory.linear.LinearTheory;
import org.parikhsmt.theory.linear.SimplexAtoms;
import org.parikhsmt.theory.product.ProductRefiner;
import org.parikhsmt.theory.word.WordCalls;
import org.parikhsmt.theory.word.WordRefiner;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.SearchStyle.Technique;

/** The one list of theories: makes those that a style uses, and plugs them into a search. */
final class Theories {
  final TheoryAtoms atoms;

  /** It numbers the variables for all theories, and knows what the integer core last found. */
  final LinearTheory linear;

  private final FunctionTheory functions;
  private final Cdcl cdcl;

  /** Propagators go cheapest first, and owners of atoms most specialised first. */
  Theories(Cdcl cdcl, Query query, SearchStyle style) {
    this.cdcl = cdcl;
    Budget budget = query.budget();
    linear = new LinearTheory(cdcl, query, style.uses(Technique.PROPOSED_POINTS));
    atoms = new TheoryAtoms(linear::addVariable, budget.tuning());
    AtomOwner simplex = new SimplexAtoms(linear);
    functions = new FunctionTheory(cdcl.trail(), budget);
    cdcl.addTheory(functions);
    if (style.boxValues() > 0) {
      atoms.addOwner(new UnaryBox(cdcl, style.boxValues(), atoms::rangeOf, budget));
    }
    if (style.uses(Technique.DIFFERENCE_LOGIC)) {
      DifferenceTheory differences = new DifferenceTheory(cdcl, budget);
      cdcl.addTheory(differences);
      atoms.addOwner(new DifferenceAtoms(differences, atoms::isReal));
    }
    if (style.uses(Technique.SMALL_DOMAINS)) {
      DomainTheory domains = new DomainTheory(cdcl, budget);
      cdcl.addTheory(domains);
      atoms.addOwner(
          new DomainAtoms(domains, simplex, atoms, cdcl, style.uses(Technique.ROWS_IN_SIMPLEX)));
    }
    cdcl.addTheory(linear);
    atoms.addOwner(simplex);
  }

  /** The first reviews each model first, and the last has each goal first. */
  List<Refiner> refiners(Workbench bench, Rewriter rewriter, Encoder encoder) {
    Relevance relevance = bench.style.uses(Technique.ARRAYS) ? new Relevance(bench.log) : null;
    boolean gates = bench.style.uses(Technique.GATES);
    // With gates, the combination's candidate has no words yet, so it cannot tell what is relevant.
    List<Refiner> refiners =
        new ArrayList<>(
            List.of(
                new Combination(
                    bench, functions, atoms, rewriter, encoder, gates ? null : relevance)));
    if (gates) {
      refiners.addAll(List.of(new WordRefiner(bench, cdcl, encoder), new WordCalls(bench)));
    }
    if (relevance != null) {
      refiners.add(new ArrayRefiner(bench, relevance, gates));
    }
    if (bench.style.uses(Technique.PRODUCTS)) {
      refiners.add(new ProductRefiner(bench));
    }
    return refiners;
  }
}
