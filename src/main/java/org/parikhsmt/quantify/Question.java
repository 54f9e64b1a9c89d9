package org.parikhsmt.quantify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;

/**
 * Formulas whose satisfiability is asked for. They have been lowered, but may have quantifiers and
 * declared sorts, and no two quantifiers may share a variable.
 *
 * @param tracked the positions of the assertions that a core may leave out
 */
public record Question(List<Expr> assertions, IntPredicate tracked, List<Expr> assumptions) {
  /** Without anything that a core could leave out. */
  public static Question of(List<Expr> formulas) {
    return new Question(formulas, position -> false, List.of());
  }

  List<Expr> formulas() {
    List<Expr> all = new ArrayList<>(assertions);
    all.addAll(assumptions);
    return all;
  }

  Question map(UnaryOperator<Expr> image) {
    return new Question(
        assertions.stream().map(image).toList(), tracked, assumptions.stream().map(image).toList());
  }

  /** The same with other {@link #formulas}. */
  Question with(List<Expr> formulas) {
    int size = assertions.size();
    return new Question(
        formulas.subList(0, size), tracked, formulas.subList(size, formulas.size()));
  }

  /** The same with more assertions, which no core leaves out or names. */
  Question and(List<Expr> facts) {
    List<Expr> all = new ArrayList<>(assertions);
    all.addAll(facts);
    return new Question(all, i -> i < assertions.size() && tracked.test(i), assumptions);
  }

  /** The verdict whose core is everything. */
  Verdict.Unsat refutedByAll() {
    return new Verdict.Unsat(
        IntStream.range(0, assertions.size()).filter(tracked).boxed().toList(),
        IntStream.range(0, assumptions.size()).boxed().toList());
  }
}
