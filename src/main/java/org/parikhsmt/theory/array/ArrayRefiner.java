package org.parikhsmt.theory.array;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.PUSHED_READS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.encode.Refiner;
import org.parikhsmt.encode.Relevance;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.theory.array.ArrayTerms.Write;
import org.parikhsmt.tuning.Tuning;

/**
 * Decides arrays by lemmas on demand. Goals lose their arrays to {@link ArrayTerms}. A candidate
 * model that a {@link StoreGraph} faults gets the instances of read over write along the path at
 * fault, and any other is extended to the arrays.
 *
 * <p>Equal handles are equal arrays. The converse matters only where an equality may have to fail,
 * or an array is an argument or an index, and extensionality is stated just there.
 */
public final class ArrayRefiner implements Refiner {
  /** A handle that is the argument of a function, or an index. */
  private record Argument(Sort sort, Expr handle) {}

  private final Exprs exprs;
  private final UndoLog log;
  private final Tuning tuning;
  private final ArrayTerms terms;
  private final ArrayLemmas lemmas;
  private final Map<Expr, Expr> images = new HashMap<>();

  /** The variables and functions that have got a twin over handles. */
  private final List<Expr> symbols = new ArrayList<>();

  private final List<Argument> arguments = new ArrayList<>();

  private final boolean updatesRelevance;

  /** The relevance must be up to date at each review, unless this refiner is to update it. */
  public ArrayRefiner(Workbench bench, Relevance relevance, boolean updatesRelevance) {
    this.updatesRelevance = updatesRelevance;
    exprs = bench.exprs;
    log = bench.log;
    tuning = bench.tuning;
    terms = new ArrayTerms(bench, relevance);
    lemmas = new ArrayLemmas(bench, terms);
  }

  @Override
  public void begin(Budget budget) {}

  @Override
  public Goal abstracted(Goal goal, Budget budget) {
    terms.budget = budget;
    List<Expr> roots = new ArrayList<>(goal.facts());
    roots.addAll(goal.assumptions());

    terms.allowance = tuning.get(PUSHED_READS);
    for (Expr root : roots) {
      Walk.postOrder(
          root,
          e -> !e.contains(Trait.ARRAY) || images.containsKey(e),
          e -> log.put(images, e, reduce(e, budget)));
      terms.relevance.addRoot(image(root));
    }
    separateWhereNeeded(roots);
    List<Expr> facts = new ArrayList<>(goal.facts().stream().map(this::image).toList());
    facts.addAll(terms.lemmas);
    terms.lemmas.clear();
    return new Goal(facts, goal.assumptions().stream().map(this::image).toList());
  }

  private Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  private Expr reduce(Expr e, Budget budget) {
    budget.spend(100 + 30L * e.arity());
    if (e.arity() == 0) {
      return twin(e);
    } else if (e.builtin() == ArrayOp.SELECT) {
      return terms.read(e.arg(0).sort(), image(e.arg(0)), argument(e.arg(1)));
    } else if (e.builtin() == ArrayOp.STORE) {
      return terms.write(e.sort(), image(e.arg(0)), argument(e.arg(1)), image(e.arg(2)));
    } else if (e.builtin() instanceof ConstantArray) {
      return terms.write(e.sort(), null, null, image(e.arg(0)));
    } else if (e.op() == Op.APPLY) {
      Expr function = e.arg(0);
      if (!images.containsKey(function) && function.parameters().stream().anyMatch(Sort::isArray)) {
        log.put(images, function, twin(function));
      }
      return exprs.rebuild(e, arg -> arg.op() == Op.FUNCTION ? image(arg) : argument(arg));
    } else if (e.op() == Op.DISTINCT && e.arg(0).isArray()) {
      e.args().forEach(this::argument);
      return DistinctExpansion.pairs(exprs.rebuild(e, this::image), exprs, budget);
    }
    return exprs.rebuild(e, arg -> e.op() == Op.EQ ? terms.expose(image(arg)) : image(arg));
  }

  private Expr twin(Expr symbol) {
    log.add(symbols, symbol);
    return terms.declare(symbol.name(), symbol.parameters(), symbol.sort());
  }

  private Expr argument(Expr e) {
    if (e.isArray()) {
      log.add(arguments, new Argument(e.sort(), terms.expose(image(e))));
    }
    return image(e);
  }

  /** States extensionality for each equality of arrays that a formula may need to be false. */
  private void separateWhereNeeded(List<Expr> roots) {
    Set<Expr> negative = Polarity.negative(roots, e -> e.contains(Trait.ARRAY));
    for (Expr e : Walk.subterms(roots, e -> e.contains(Trait.ARRAY))) {
      if (e.arity() == 2
          && e.arg(0).isArray()
          && (e.op() == Op.DISTINCT || (e.op() == Op.EQ && negative.contains(e)))) {
        separate(e.arg(0).sort(), image(e.arg(0)), image(e.arg(1)));
      }
    }
  }

  private void separate(Sort sort, Expr left, Expr right) {
    List<Expr> elements = lemmas.differ(sort, left, right);
    if (sort.element().isArray() && !elements.isEmpty()) {
      separate(sort.element(), elements.get(0), elements.get(1));
    }
  }

  @Override
  public void encoded(Budget budget) {}

  @Override
  public @Nullable Valuation review(Valuation candidate, Budget budget) {
    if (images.isEmpty()) {
      return candidate;
    }
    terms.budget = budget;
    if (updatesRelevance) {
      terms.relevance.update(new Evaluator(candidate, budget)::holds, budget);
    }
    ArrayModel model = new ArrayModel(terms, new Evaluator(candidate, budget), budget);
    for (Expr symbol : symbols) {
      forEachValue(symbol, candidate, model::want);
    }
    List<Argument> needed = neededArguments();
    needed.forEach(argument -> model.want(argument.sort(), argument.handle()));
    for (StoreGraph graph : model.graphs()) {
      graph.check(!spellOutConstants(graph.sort, budget));
      graph.clashes.forEach(clash -> lemmas.resolve(graph.sort, clash));
    }
    boolean right =
        terms.lemmas.isEmpty()
            && model.graphs().stream().allMatch(graph -> graph.clashes.isEmpty());
    if (right && !separateTwins(needed, model, new Evaluator(candidate, budget))) {
      return extended(candidate, model);
    } else if (terms.lemmas.isEmpty()) {
      throw new IllegalStateException("a model of the arrays is wrong, yet has all their lemmas");
    }
    return null;
  }

  /**
   * Where the stores could cover all indices, each constant array gets a read at each. Says whether
   * they could.
   */
  private boolean spellOutConstants(Sort sort, Budget budget) {
    BigInteger size = sort.index().size();
    List<Write> writes =
        size == null
            ? List.of()
            : terms.writes.stream().filter(write -> write.sort().equals(sort)).toList();
    if (size == null || size.compareTo(BigInteger.valueOf(writes.size())) > 0) {
      return false;
    }
    for (Write constant : writes) {
      for (Value member : constant.base() == null ? sort.index().members() : List.<Value>of()) {
        Expr index = exprs.constant(sort.index(), member);
        Walk.postOrder(
            index,
            e -> !e.isArray() || images.containsKey(e),
            e -> log.put(images, e, reduce(e, budget)));
        lemmas.constantAt(constant, image(index));
      }
    }
    return true;
  }

  /**
   * Arguments and indices with different handles must be different arrays. Says whether some were
   * not.
   */
  private boolean separateTwins(List<Argument> all, ArrayModel model, Evaluator values) {
    Map<List<Object>, Expr> seen = new HashMap<>();
    boolean any = false;
    for (Argument argument : all) {
      BigInteger handle = values.value(argument.handle());
      Expr other =
          seen.putIfAbsent(
              List.of(argument.sort(), model.value(argument.sort(), handle)), argument.handle());
      if (other != null && !values.value(other).equals(handle)) {
        separate(argument.sort(), other, argument.handle());
        any = true;
      }
    }
    return any;
  }

  private List<Argument> neededArguments() {
    List<Argument> all = new ArrayList<>(arguments);
    terms.reads.stream()
        .filter(read -> read.sort().index().isArray())
        .forEach(read -> all.add(new Argument(read.sort().index(), read.index())));
    all.removeIf(argument -> !terms.relevance.needed().contains(argument.handle()));
    return all;
  }

  private void forEachValue(Expr symbol, Valuation candidate, BiConsumer<Sort, BigInteger> visit) {
    if (symbol.op() == Op.VARIABLE) {
      visit.accept(symbol.sort(), candidate.values().getOrDefault(image(symbol), ZERO));
    }
    candidate
        .table(image(symbol))
        .forEach(
            (point, result) -> {
              visit.accept(symbol.sort(), result);
              IntStream.range(0, point.size())
                  .forEach(i -> visit.accept(symbol.parameters().get(i), point.get(i)));
            });
  }

  private Valuation extended(Valuation candidate, ArrayModel model) {
    BiFunction<Sort, BigInteger, BigInteger> code =
        (sort, own) -> sort.isArray() ? model.value(sort, own).code() : own;
    Map<Expr, BigInteger> values = new HashMap<>();
    Map<Expr, Map<List<BigInteger>, BigInteger>> tables =
        new LinkedHashMap<>(candidate.functions());
    tables.keySet().removeAll(terms.helpers);
    for (Expr symbol : symbols) {
      if (symbol.op() == Op.VARIABLE) {
        values.put(
            symbol,
            code.apply(symbol.sort(), candidate.values().getOrDefault(image(symbol), ZERO)));
        continue;
      }
      Map<List<BigInteger>, BigInteger> table = new LinkedHashMap<>();
      candidate
          .table(image(symbol))
          .forEach(
              (point, result) ->
                  table.put(
                      IntStream.range(0, point.size())
                          .mapToObj(i -> code.apply(symbol.parameters().get(i), point.get(i)))
                          .toList(),
                      code.apply(symbol.sort(), result)));
      tables.remove(image(symbol));
      tables.put(symbol, table);
    }
    return new Valuation(candidate.with(values).values(), tables);
  }
}
