package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;
import org.sosy_lab.java_smt.api.Tactic;
import org.sosy_lab.java_smt.api.visitors.BooleanFormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.DefaultFormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

class VisitorTest extends Contract {
  private record Node(Object head, List<Formula> arguments) {}

  private Node root(Formula formula) {
    return manager.visit(
        formula,
        new DefaultFormulaVisitor<>() {
          @Override
          protected Node visitDefault(Formula f) {
            throw new AssertionError(f);
          }

          @Override
          public Node visitConstant(Formula f, Object value) {
            return new Node(value, List.of());
          }

          @Override
          public Node visitFreeVariable(Formula f, String name) {
            return new Node(name, List.of());
          }

          @Override
          public Node visitFunction(Formula f, List<Formula> args, FunctionDeclaration<?> head) {
            assertEquals(manager.getFormulaType(f), head.getType());
            return new Node(head.getKind(), args);
          }
        });
  }

  @Test
  void leavesAreNamesBooleansAndBigIntegers() {
    assertEquals("x", root(x).head());
    assertEquals(true, root(bools.makeTrue()).head());
    assertEquals(false, root(bools.makeFalse()).head());
    assertEquals(BigInteger.TEN, root(number(10)).head());
  }

  @Test
  void applicationsShowTheirKindAndArguments() {
    assertEquals(new Node(FunctionDeclarationKind.AND, List.of(p, q)), root(bools.and(p, q)));
    assertEquals(new Node(FunctionDeclarationKind.OR, List.of(p, q)), root(bools.or(p, q)));
    assertEquals(new Node(FunctionDeclarationKind.NOT, List.of(p)), root(bools.not(p)));
    assertEquals(new Node(FunctionDeclarationKind.ADD, List.of(x, y)), root(ints.add(x, y)));
    assertEquals(new Node(FunctionDeclarationKind.EQ, List.of(x, y)), root(ints.equal(x, y)));
    assertEquals(new Node(FunctionDeclarationKind.LT, List.of(x, y)), root(ints.lessThan(x, y)));
    assertEquals(
        new Node(FunctionDeclarationKind.ITE, List.of(p, x, y)), root(bools.ifThenElse(p, x, y)));
  }

  @Test
  void equivalenceXorAndImplicationAreBinary() {
    BooleanFormula r = bools.makeVariable("r");
    BooleanFormula inner = bools.xor(p, q);
    assertEquals(List.of(inner, r), root(bools.xor(inner, r)).arguments());
    assertEquals(List.of(inner, r), root(bools.equivalence(inner, r)).arguments());
    inner = bools.implication(p, q);
    assertEquals(List.of(r, inner), root(bools.implication(r, inner)).arguments());
  }

  @Test
  void makeApplicationRebuildsAnyTerm() throws Exception {
    BooleanFormula formula = everything();
    assertEquals(
        formula,
        manager.transformRecursively(formula, new FormulaTransformationVisitor(manager) {}));
    assertEquivalent(
        formula,
        bools.transformRecursively(formula, new BooleanFormulaTransformationVisitor(manager) {}));
  }

  @Test
  void aRecursiveVisitSeesEachVariableOnce() {
    List<String> names = new ArrayList<>();
    manager.visitRecursively(
        everything(),
        new DefaultFormulaVisitor<>() {
          @Override
          protected TraversalProcess visitDefault(Formula f) {
            return TraversalProcess.CONTINUE;
          }

          @Override
          public TraversalProcess visitFreeVariable(Formula f, String name) {
            names.add(name);
            return TraversalProcess.CONTINUE;
          }
        });
    assertEquals(List.of("p", "q", "x", "y"), names.stream().sorted().toList());
  }

  @Test
  void substitutionIsSimultaneousAndReplacesWholeTerms() throws Exception {
    assertEquivalent(
        ints.lessThan(y, x), manager.substitute(ints.lessThan(x, y), Map.of(x, y, y, x)));
    assertEquivalent(
        bools.and(q, is(y, 3)),
        manager.substitute(bools.and(p, is(ints.add(x, y), 3)), Map.of(p, q, ints.add(x, y), y)));
  }

  @Test
  void junctionsFlatten() {
    BooleanFormula atom = is(x, 1);
    assertEquals(
        Set.of(p, q, atom), bools.toConjunctionArgs(bools.and(p, bools.and(q, atom)), true));
    assertEquals(Set.of(p, q, atom), bools.toDisjunctionArgs(bools.or(p, bools.or(q, atom)), true));
  }

  @Test
  void tacticsKeepTheMeaning() throws Exception {
    assertEquivalent(everything(), manager.simplify(everything()));
    BooleanFormula negated =
        bools.not(
            bools.ifThenElse(
                is(x, 1), bools.xor(p, q), bools.implication(q, bools.equivalence(p, is(y, 2)))));
    assertEquivalent(negated, manager.applyTactic(negated, Tactic.NNF));
    BooleanFormula normal = manager.applyTactic(bools.not(bools.and(p, q)), Tactic.NNF);
    assertEquals(Set.of(bools.not(p), bools.not(q)), bools.toDisjunctionArgs(normal, true));
  }
}
