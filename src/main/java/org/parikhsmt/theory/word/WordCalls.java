package org.parikhsmt.theory.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Takes the functions that take or give bit-vectors, those that stand for arrays included. Each
 * call becomes a variable. Where a model gives two calls equal arguments and different results,
 * they get Ackermann's lemma (Brummayer and Biere 2009).
 */
public final class WordCalls implements Refiner {
  /** The application has variables for the calls inside it. */
  private record Call(Expr application, Expr result) {}

  private final Exprs exprs;
  private final UndoLog log;
  private final Map<Expr, Expr> images = new HashMap<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<Expr> lemmas = new ArrayList<>();

  public WordCalls(Workbench bench) {
    exprs = bench.exprs;
    log = bench.log;
  }

  @Override
  public void begin(Budget budget) {}

  @Override
  public Goal abstracted(Goal goal, Budget budget) {
    List<Expr> facts = new ArrayList<>(lemmas);
    lemmas.clear();
    goal.facts().forEach(fact -> facts.add(reduce(fact, budget)));
    return new Goal(facts, goal.assumptions().stream().map(e -> reduce(e, budget)).toList());
  }

  private Expr reduce(Expr root, Budget budget) {
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.WORD) || !e.contains(Trait.APPLICATION) || images.containsKey(e),
        e -> {
          budget.spend(100 + 30L * e.arity());
          Expr image = exprs.rebuild(e, arg -> images.getOrDefault(arg, arg));
          if (image.op() == Op.APPLY && e.args().stream().anyMatch(Expr::isWord)) {
            Expr result =
                e.isOpaque()
                    ? exprs.declareOpaque("call", List.of())
                    : exprs.variable("call", e.sort());
            log.add(calls, new Call(image, result));
            image = result;
          }
          log.put(images, e, image);
        });
    return images.getOrDefault(root, root);
  }

  @Override
  public void encoded(Budget budget) {}

  @Override
  public @Nullable Valuation review(Valuation candidate, Budget budget) {
    Evaluator values = new Evaluator(candidate, budget);
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables =
        new LinkedHashMap<>(candidate.functions());
    Map<List<Object>, Call> seen = new HashMap<>();
    for (Call call : calls) {
      budget.spend(500);
      Expr function = call.application.arg(0);
      List<BigInteger> point = call.application.operands().stream().map(values::value).toList();
      Call first = seen.putIfAbsent(List.of(function, point), call);
      if (first == null) {
        tables
            .computeIfAbsent(function, unused -> new LinkedHashMap<>())
            .put(point, values.value(call.result));
      } else if (!values.value(first.result).equals(values.value(call.result))) {
        lemmas.add(congruence(first, call));
      }
    }
    return lemmas.isEmpty() ? new Valuation(candidate.values(), tables) : null;
  }

  private Expr congruence(Call first, Call second) {
    List<Expr> cases = new ArrayList<>(List.of(exprs.apply(Op.EQ, first.result, second.result)));
    for (int i = 1; i < first.application.arity(); i++) {
      if (!first.application.arg(i).equals(second.application.arg(i))) {
        cases.add(
            exprs.not(exprs.apply(Op.EQ, first.application.arg(i), second.application.arg(i))));
      }
    }
    return exprs.apply(Op.OR, cases);
  }
}
