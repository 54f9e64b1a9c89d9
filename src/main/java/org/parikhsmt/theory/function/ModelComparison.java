package org.parikhsmt.theory.function;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Relevance;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.rewrite.FunctionRemoval;
import org.parikhsmt.rewrite.FunctionRemoval.Application;
import org.parikhsmt.rewrite.FunctionRemoval.Link;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** Holds one model of the arithmetic against the classes of the congruence closure. */
final class ModelComparison {
  /** The equalities on which the two differ; some of them are not yet atoms of both. */
  final List<List<Expr>> disputed = new ArrayList<>();

  /** The arguments at which a function would have two values. */
  final List<Expr> crowded = new ArrayList<>();

  /** The applications that clash with one whose arguments are all numbers. */
  final Set<Application> lookups = new LinkedHashSet<>();

  /** The model with its functions, unless there is a dispute that matters. */
  final @Nullable Valuation model;

  /** With a relevance, only the terms that the model needs are compared. */
  ModelComparison(
      Valuation numbers,
      FunctionRemoval removal,
      FunctionTheory theory,
      @Nullable Relevance relevance,
      Budget budget) {
    Evaluator values = new Evaluator(numbers, budget);
    Predicate<Expr> matters = term -> true;
    if (relevance != null) {
      relevance.update(formula -> values.holds(removal.image(formula)), budget);
      matters =
          relevance.needed().stream().map(removal::image).collect(Collectors.toSet())::contains;
    }
    for (Link link : removal.links) {
      budget.spend(50);
      boolean linked = values.holds(link.when().formula()) == link.when().truth();
      if ((linked || link.exact())
          && !link.left().isBool()
          && matters.test(link.left())
          && matters.test(link.right())
          && linked != values.evaluate(link.left()).equals(values.evaluate(link.right()))) {
        dispute(link.left(), link.right());
      }
    }
    boolean broken = !disputed.isEmpty();
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables = new LinkedHashMap<>();
    Map<List<Object>, Application> latest = new HashMap<>();
    Map<Integer, Expr> members = new HashMap<>();
    for (Application application : removal.applications) {
      if (!matters.test(application.result())) {
        continue;
      }
      budget.spend(400);
      List<BigInteger> point = application.operands().stream().map(values::value).toList();
      BigInteger result = values.value(application.result());
      tables
          .computeIfAbsent(application.function(), function -> new LinkedHashMap<>())
          .put(point, result);
      Application other = latest.put(List.of(application.function(), point), application);
      if (other != null && !values.value(other.result()).equals(result)) {
        for (int i = 0; i < point.size(); i++) {
          Expr left = other.operands().get(i);
          Expr right = application.operands().get(i);
          // An opaque term that once reaches arithmetic draws all its equals after it.
          if (!left.isOpaque() || theory.classOf(left) != theory.classOf(right)) {
            dispute(left, right);
          }
        }
        dispute(other.result(), application.result());
        if (other.isEntry() != application.isEntry()) {
          lookups.add(other.isEntry() ? application : other);
        }
        crowded.addAll(other.operands());
        crowded.addAll(application.operands());
      }
      // What the closure knows already would otherwise reach arithmetic one level of nesting at a
      // time.
      Expr member = members.putIfAbsent(theory.classOf(application.result()), application.result());
      if (member != null
          && !values.evaluate(member).equals(values.evaluate(application.result()))) {
        dispute(member, application.result());
      }
    }
    model = broken || !crowded.isEmpty() ? null : new Valuation(numbers.values(), tables);
  }

  /** A Boolean's value is known to the closure from the start. */
  private void dispute(Expr left, Expr right) {
    if (!left.isBool()) {
      disputed.add(List.of(left, right));
    }
  }
}
