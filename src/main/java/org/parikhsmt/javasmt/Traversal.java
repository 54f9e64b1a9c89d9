package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.parikhsmt.Operator;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.visitors.BooleanFormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.FormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

/** Shows terms to JavaSMT's visitors, without recursion. */
final class Traversal {
  private Traversal() {}

  /** JavaSMT 6 shows bound variables as free ones. */
  private static boolean isBound(Expression term) {
    return !Conventions.VERSION_6 && term.isFreshVariable();
  }

  /** The symbol of the built-in operator at the root; empty if there is none. */
  static String operator(Expression term) {
    return term.operation().filter(root -> !root.isDeclared()).map(Operation::name).orElse("");
  }

  static List<Formula> arguments(Expression term) {
    return Binding.parts(term).stream().map(Creator::wrap).toList();
  }

  /** The visitor sees the given formulas as the term's arguments. */
  static <R> R visit(Expression term, List<Formula> arguments, FormulaVisitor<R> visitor) {
    Formula formula = Creator.wrap(term);
    Binding binding = Binding.of(term);
    if (binding != null) {
      return visitor.visitQuantifier(
          (BooleanFormula) formula,
          binding.quantifier(),
          binding.formulas(),
          (BooleanFormula) arguments.get(0));
    } else if (isBound(term)) {
      return visitor.visitBoundVariable(formula, 0);
    } else if (!arguments.isEmpty()) {
      return visitor.visitFunction(formula, arguments, Declaration.of(term, Creator.type(term)));
    }
    return term.isVariable()
        ? visitor.visitFreeVariable(formula, Creator.name(term))
        : visitor.visitConstant(formula, Creator.value(term));
  }

  static <R> R visit(BoolTerm formula, List<Formula> arguments, BooleanFormulaVisitor<R> visitor) {
    List<BooleanFormula> parts =
        arguments.stream()
            .filter(BooleanFormula.class::isInstance)
            .map(BooleanFormula.class::cast)
            .toList();
    Binding binding = Binding.of(formula.expression());
    if (binding != null) {
      return visitor.visitQuantifier(
          binding.quantifier(), Creator.wrap(formula), binding.formulas(), parts.get(0));
    } else if (isBound(formula.expression())) {
      return visitor.visitBoundVar(Creator.wrap(formula), 0);
    }
    return switch (parts.size() == arguments.size() ? formula.operator() : Operator.VARIABLE) {
      case TRUE, FALSE -> visitor.visitConstant(formula.operator() == Operator.TRUE);
      case NOT -> visitor.visitNot(parts.get(0));
      case AND -> visitor.visitAnd(parts);
      case OR -> visitor.visitOr(parts);
      case XOR -> visitor.visitXor(parts.get(0), parts.get(1));
      case EQ -> visitor.visitEquivalence(parts.get(0), parts.get(1));
      case IMPLIES -> visitor.visitImplication(parts.get(0), parts.get(1));
      case ITE -> visitor.visitIfThenElse(parts.get(0), parts.get(1), parts.get(2));
      default ->
          visitor.visitAtom(
              Creator.wrap(formula), Declaration.of(formula.expression(), FormulaType.BooleanType));
    };
  }

  /** Visits each subterm once, before its arguments, as far as the visits ask. */
  static void descend(Expression root, Function<Expression, TraversalProcess> visit) {
    Set<Expression> seen = new HashSet<>(List.of(root));
    Deque<Expression> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Expression term = open.pop();
      TraversalProcess next = visit.apply(term);
      if (TraversalProcess.ABORT.equals(next)) {
        return;
      }
      for (Expression argument : Binding.parts(term)) {
        if (next.contains(Creator.wrap(argument)) && seen.add(argument)) {
          open.push(argument);
        }
      }
    }
  }

  /** Computes a value for each subterm once, from those of the parts that the caller names. */
  static <V> V ascend(
      Expression root,
      Function<Expression, List<Expression>> parts,
      BiFunction<Expression, List<V>, V> combine) {
    Map<Expression, V> done = new HashMap<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Expression term = open.pop();
      if (done.containsKey(term)) {
        continue;
      }
      List<Expression> own = parts.apply(term);
      List<Expression> missing = own.stream().filter(part -> !done.containsKey(part)).toList();
      if (missing.isEmpty()) {
        done.put(
            term,
            combine.apply(term, own.stream().map(part -> requireNonNull(done.get(part))).toList()));
      } else {
        open.push(term);
        missing.forEach(open::push);
      }
    }
    return requireNonNull(done.get(root));
  }
}
