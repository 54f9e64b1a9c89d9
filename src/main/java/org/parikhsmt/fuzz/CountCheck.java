package org.parikhsmt.fuzz;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.parikhsmt.Count;
import org.parikhsmt.count.SolutionSet;
import org.parikhsmt.count.Unanswerable;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Quantifiers;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Compares the number and the list of a script's solutions with a trial of every point of its box,
 * and the same for the values of its first constants alone.
 *
 * @param counter counts the solutions
 * @param lister lists the solutions as values of the declared constants, with 1 for true. It may
 *     stop once it has more than {@link #MOST_POINTS}.
 */
record CountCheck(
    Function<Problem, Count> counter, Function<Problem, List<List<BigInteger>>> lister) {
  static final String NAME = "count, solutions";
  static final int MOST_POINTS = 2000;

  record Result(Grade grade, Optional<Fault> fault) {
    static Result of(Grade grade) {
      return new Result(grade, Optional.empty());
    }

    static Result wrong(Fault.Kind kind, String detail) {
      return new Result(Grade.WRONG, Optional.of(new Fault(kind, NAME, detail)));
    }
  }

  /** The check of the product's own counting and listing, each under these limits. */
  static CountCheck of(Duration timeout, long memory) {
    Function<Problem, SolutionSet> solutions =
        p -> new SolutionSet(p.constants(), p.formulas(), Budget.of(timeout, memory, () -> false));
    return new CountCheck(
        solutions.andThen(SolutionSet::count),
        solutions.andThen(
            set -> {
              List<List<BigInteger>> listed = new ArrayList<>();
              for (var all = set.list(); listed.size() <= MOST_POINTS && all.hasNext(); ) {
                listed.add(all.next());
              }
              return listed;
            }));
  }

  /** Unconfirmed unless an assertion {@code (<= low x high)} keeps each integer to a few values. */
  Result run(CommandList script) {
    Problem problem;
    Problem expanded;
    try {
      problem = ScriptReader.parse(script.text());
      expanded = ScriptReader.parse(Quantifiers.expanded(script).text());
    } catch (ScriptException e) {
      return Result.of(Grade.UNCONFIRMED);
    }
    Optional<List<List<BigInteger>>> box = box(script, problem.constants());
    // Brute force would have to try every meaning of a division by zero.
    if (box.isEmpty()
        || dividesByZero(problem)
        || expanded.assertions().stream().anyMatch(a -> a.written().contains(Trait.QUANTIFIER))) {
      return Result.of(Grade.UNCONFIRMED);
    }
    Set<List<BigInteger>> expected = new HashSet<>(box.get());
    expected.removeIf(point -> !holds(expanded, point));
    try {
      Result all = compare(problem, expected);
      int half = problem.constants().size() / 2;
      return all.grade() != Grade.AGREED || half == 0
          ? all
          : compare(
              new Problem(
                  problem.exprs(),
                  problem.constants().subList(0, half),
                  problem.assertions(),
                  List.of()),
              expected.stream().map(point -> point.subList(0, half)).collect(Collectors.toSet()));
    } catch (LimitReached e) {
      return Result.of(Grade.UNKNOWN);
    } catch (Unanswerable e) {
      // A product of quantified variables cannot be counted.
      return problem.formulas().stream()
              .anyMatch(
                  formula ->
                      formula.contains(Trait.QUANTIFIER) && formula.contains(Trait.NON_LINEAR))
          ? Result.of(Grade.UNKNOWN)
          : Result.wrong(Fault.Kind.CRASH, Fault.describe(e));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return Result.wrong(Fault.Kind.CRASH, Fault.describe(e));
    }
  }

  private Result compare(Problem problem, Set<List<BigInteger>> expected) {
    String truth = ", but brute force finds " + expected.size();
    String count = counter.apply(problem).toString();
    if (!count.equals(Integer.toString(expected.size()))) {
      return Result.wrong(Fault.Kind.COUNT, "the count is " + count + truth);
    }
    Set<List<BigInteger>> listed = new HashSet<>();
    for (List<BigInteger> point : lister.apply(problem)) {
      if (!expected.contains(point)) {
        return Result.wrong(Fault.Kind.COUNT, point + " is listed, but is no solution");
      }
      if (!listed.add(point)) {
        return Result.wrong(Fault.Kind.COUNT, point + " is listed twice");
      }
    }
    return listed.size() == expected.size()
        ? Result.of(Grade.AGREED)
        : Result.wrong(Fault.Kind.COUNT, listed.size() + " solutions are listed" + truth);
  }

  private static boolean dividesByZero(Problem problem) {
    return Walk.subterms(problem.formulas()).stream().anyMatch(e -> e.function() != null);
  }

  private static boolean holds(Problem problem, List<BigInteger> point) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (int i = 0; i < point.size(); i++) {
      values.put(problem.constants().get(i), point.get(i));
    }
    return problem.formulas().stream().allMatch(new Evaluator(new Valuation(values))::holds);
  }

  private static Optional<List<List<BigInteger>>> box(CommandList script, List<Expr> constants) {
    List<List<BigInteger>> points = List.of(List.of());
    for (Expr constant : constants) {
      Optional<List<BigInteger>> range = range(script, constant);
      if (range.isEmpty() || points.size() * range.get().size() > MOST_POINTS) {
        return Optional.empty();
      }
      List<List<BigInteger>> longer = new ArrayList<>();
      for (List<BigInteger> point : points) {
        for (BigInteger value : range.get()) {
          List<BigInteger> extended = new ArrayList<>(point);
          extended.add(value);
          longer.add(extended);
        }
      }
      points = longer;
    }
    return Optional.of(points);
  }

  private static Optional<List<BigInteger>> range(CommandList script, Expr constant) {
    if (constant.isBool()) {
      return Optional.of(List.of(BigInteger.ZERO, BigInteger.ONE));
    }
    return script.commands().stream()
        .map(command -> Quantifiers.range(command.get(1), constant.name(), MOST_POINTS + 1))
        .filter(values -> !values.isEmpty())
        .findFirst();
  }
}
