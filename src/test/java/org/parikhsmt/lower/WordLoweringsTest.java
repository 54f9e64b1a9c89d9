package org.parikhsmt.lower;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.DerivedWordOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Signature;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;
import org.parikhsmt.tuning.Parameter;
import org.parikhsmt.tuning.Tuning;

/** Holds both lowerings of every operator to its meaning, at all values of small widths. */
class WordLoweringsTest {
  private static final int TO_INTEGERS = 0;
  private static final int TO_GATES = 1;

  private final Exprs exprs = new Exprs();

  static List<Builtin> operators() {
    return Builtins.all().stream()
        .filter(op -> op instanceof WordOp || op instanceof DerivedWordOp)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("operators")
  void agreeWithTheMeaning(Builtin operator) {
    for (int width = 1; width <= 3; width++) {
      for (Expr term : applications(operator, width)) {
        assertAgrees(term);
      }
    }
  }

  /** These shapes are simplified before either lowering sees them. */
  @Test
  void soDoOperatorsOnExtendedWords() {
    Expr x = exprs.variable("x", Sort.word(2));
    Expr y = exprs.variable("y", Sort.word(2));
    List<BigInteger> two = List.of(BigInteger.TWO);
    for (Builtin operator : operators()) {
      for (Builtin extension : List.of(WordOp.SIGN_EXTEND, DerivedWordOp.ZERO_EXTEND)) {
        if (isBinary(operator)) {
          assertAgrees(
              exprs.apply(
                  operator,
                  List.of(),
                  exprs.apply(WordOp.SIGN_EXTEND, two, x),
                  exprs.apply(extension, two, y)));
        }
      }
    }
  }

  private static boolean isBinary(Builtin operator) {
    return operator.signature().count() == 2
        || operator.signature().repetition() != Signature.Repetition.NONE;
  }

  private List<Expr> applications(Builtin operator, int width) {
    Expr x = exprs.variable("x", Sort.word(width));
    List<Expr> terms = new ArrayList<>();
    if (isBinary(operator)) {
      terms.add(exprs.apply(operator, List.of(), x, exprs.variable("y", x.sort())));
      terms.add(exprs.apply(operator, List.of(), x, x));
      for (Value member : x.sort().members()) {
        terms.add(exprs.apply(operator, List.of(), x, exprs.constant(x.sort(), member)));
        terms.add(exprs.apply(operator, List.of(), exprs.constant(x.sort(), member), x));
      }
      return terms;
    } else if (!operator.isIndexed()) {
      return List.of(exprs.apply(operator, List.of(), x));
    }
    Expr argument =
        operator != WordOp.FROM_INTEGER
            ? x
            : exprs.apply(Op.SUB, exprs.number(2), exprs.apply(WordOp.TO_NATURAL, List.of(), x));
    boolean inside = operator == WordOp.EXTRACT || operator == DerivedWordOp.BIT;
    int least = operator == WordOp.FROM_INTEGER || operator == DerivedWordOp.REPEAT ? 1 : 0;
    for (int high = least; high < (inside ? width : 5); high++) {
      for (int low = 0; low <= (operator == WordOp.EXTRACT ? high : 0); low++) {
        List<BigInteger> indices = List.of(BigInteger.valueOf(high), BigInteger.valueOf(low));
        terms.add(
            exprs.apply(
                operator, indices.subList(0, operator == WordOp.EXTRACT ? 2 : 1), argument));
      }
    }
    return terms;
  }

  private void assertAgrees(Expr term) {
    List<Map<Expr, Expr>> points = List.of(Map.of());
    for (Expr variable : Walk.variables(List.of(term))) {
      List<Map<Expr, Expr>> longer = new ArrayList<>();
      for (Map<Expr, Expr> point : points) {
        for (Value member : variable.sort().members()) {
          longer.add(new HashMap<>(point));
          longer.get(longer.size() - 1).put(variable, exprs.constant(variable.sort(), member));
        }
      }
      points = longer;
    }
    List<Expr> rows = new ArrayList<>();
    for (Map<Expr, Expr> point : points) {
      List<Expr> row =
          new ArrayList<>(List.of(exprs.apply(Op.EQ, term, exprs.substitute(term, point))));
      point.forEach((variable, value) -> row.add(exprs.apply(Op.EQ, variable, value)));
      rows.add(exprs.apply(Op.AND, row));
    }
    Expr table = exprs.apply(Op.OR, rows);
    for (int lowering : new int[] {TO_INTEGERS, TO_GATES}) {
      assertInstanceOf(
          Verdict.Unsat.class, check(exprs.not(table), lowering), term + " by " + lowering);
      assertInstanceOf(Verdict.Sat.class, check(table, lowering), term + " by " + lowering);
    }
  }

  private Verdict check(Expr formula, int lowering) {
    ProblemStack problem = new ProblemStack(exprs);
    problem.add(formula, null, 0, false);
    Budget budget =
        Budget.unlimited().with(Tuning.DEFAULT.with(Parameter.WORD_LOWERINGS, lowering));
    return problem.check(
            List.of(),
            Guidance.of(org.parikhsmt.Objective.Priority.BOX),
            Settings.DEFAULT,
            budget,
            new Counters())
        .verdict;
  }
}
