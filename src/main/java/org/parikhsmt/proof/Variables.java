package org.parikhsmt.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.math.IntList;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Sort;
import org.parikhsmt.theory.linear.LinearTheory;

/**
 * The variables of the proving search, each of which is a phrase. A variable's clauses are only
 * added in the directions in which it is used (Plaisted and Greenbaum).
 */
final class Variables {
  /** The clauses that say what a variable means, and how to read the formulas in them. */
  record Meaning(Supplier<List<Claim>> clauses, Function<Phrase, Link> links) {}

  final Cdcl cdcl;
  final LinearTheory linear;
  final Forms forms;
  final ClauseRecord record;
  private final Phrases phrases;
  private final Budget budget;
  private final Map<Integer, Phrase> names = new HashMap<>();
  private final Map<Integer, Meaning> meanings = new HashMap<>();
  private final BitSet used = new BitSet();
  private final Deque<Runnable> pending = new ArrayDeque<>();

  Variables(Axioms axioms, Query query, long seed) {
    phrases = axioms.phrases;
    budget = query.budget();
    cdcl = new Cdcl(budget.tuning(), seed);
    linear = new LinearTheory(cdcl, query, query.engine() != Engine.AUTO);
    cdcl.addTheory(linear);
    forms = new Forms(phrases, () -> linear.addVariable(Sort.INT), budget);
    record = new ClauseRecord(this::image, new Refuter(axioms, forms, query));
    cdcl.record(record);
  }

  int fresh(Phrase name, @Nullable Meaning meaning) {
    int literal = cdcl.newLiteral();
    names.put(literal, name);
    if (meaning != null) {
      meanings.put(literal, meaning);
    }
    return literal;
  }

  /** A literal of the search as one of its phrase. Constants stay. */
  int image(int literal) {
    return literal < 0
        ? literal
        : names
                .computeIfAbsent(
                    literal & ~1,
                    atom -> {
                      Constraint bound = linear.constraint(atom);
                      return forms.atom(bound.form(), bound.range().greatest());
                    })
                .literal()
            ^ (literal & 1);
  }

  Link link(Phrase formula, int literal, Supplier<List<Claim>> premises) {
    return new Link(formula, literal, image(literal), premises);
  }

  /** Leaves work for {@link #flush}, where it can neither recurse nor disturb an attempt. */
  void later(Runnable work) {
    pending.add(work);
  }

  void flush() {
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
  }

  /** Adds a clause to the search, with each formula replaced by its literal. */
  void add(Claim claim, Function<Phrase, Link> links) {
    int[] clause = claim.clause();
    budget.spend(300L * clause.length);
    Link[] found = new Link[clause.length];
    IntList literals = new IntList();
    for (int i = 0; i < clause.length; i++) {
      found[i] = links.apply(phrases.of(clause[i]));
      int literal = found[i].literal ^ (clause[i] & 1);
      if (literal == Forms.TRUE) {
        return;
      }
      if (literal >= 0) {
        literals.add(literal);
      }
    }
    for (int i = 0; i < literals.size(); i++) {
      use(literals.get(i));
    }
    record.given(
        literals.toArray(),
        () -> {
          List<Claim> premises = new ArrayList<>();
          for (int i = 0; i < clause.length; i++) {
            found[i].addBridge(clause[i] & 1, premises);
          }
          premises.add(claim);
          return premises;
        });
    cdcl.addClause(literals);
  }

  /** Sees to it that the literal implies what it means. */
  void use(int literal) {
    if (literal < 0 || used.get(literal)) {
      return;
    }
    used.set(literal);
    linear.want(literal);
    Meaning meaning = meanings.get(literal & ~1);
    if (meaning != null) {
      int denial = image(literal) ^ 1;
      later(
          () ->
              meaning.clauses().get().stream()
                  .filter(clause -> clause.has(denial))
                  .forEach(clause -> add(clause, meaning.links())));
    }
  }
}
