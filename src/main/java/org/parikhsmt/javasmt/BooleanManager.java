package org.parikhsmt.javasmt;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Operator;
import org.parikhsmt.Sort;
import org.parikhsmt.Term;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.visitors.BooleanFormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.BooleanFormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;

/** The Boolean connectives. */
final class BooleanManager implements BooleanFormulaManager {
  private final Creator creator;

  BooleanManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public BooleanFormula makeTrue() {
    return Creator.wrap(creator.terms.bool(true));
  }

  @Override
  public BooleanFormula makeFalse() {
    return Creator.wrap(creator.terms.bool(false));
  }

  @Override
  public BooleanFormula makeVariable(String name) {
    return Creator.wrapAs(creator.variable(FormulaType.BooleanType, name));
  }

  @Override
  public boolean isTrue(BooleanFormula formula) {
    return creator.unwrap(formula).operator() == Operator.TRUE;
  }

  @Override
  public boolean isFalse(BooleanFormula formula) {
    return creator.unwrap(formula).operator() == Operator.FALSE;
  }

  @Override
  public BooleanFormula not(BooleanFormula formula) {
    return Creator.wrap(creator.unwrap(formula).not());
  }

  @Override
  public BooleanFormula xor(BooleanFormula a, BooleanFormula b) {
    return Creator.wrap(creator.unwrap(a).xor(creator.unwrap(b)));
  }

  @Override
  public BooleanFormula equivalence(BooleanFormula a, BooleanFormula b) {
    return Creator.wrap(creator.unwrap(a).iff(creator.unwrap(b)));
  }

  @Override
  public BooleanFormula implication(BooleanFormula a, BooleanFormula b) {
    return Creator.wrap(creator.unwrap(a).implies(creator.unwrap(b)));
  }

  @Override
  public BooleanFormula and(BooleanFormula a, BooleanFormula b) {
    return Creator.wrap(creator.unwrap(a).and(creator.unwrap(b)));
  }

  @Override
  public BooleanFormula and(Collection<BooleanFormula> operands) {
    return Creator.wrap(creator.terms.and(creator.unwrap(operands)));
  }

  @Override
  public BooleanFormula and(BooleanFormula... operands) {
    return and(List.of(operands));
  }

  @Override
  public Collector<BooleanFormula, ?, BooleanFormula> toConjunction() {
    return Collectors.collectingAndThen(Collectors.toList(), this::and);
  }

  @Override
  public Set<BooleanFormula> toConjunctionArgs(BooleanFormula formula, boolean flatten) {
    return operands(creator.unwrap(formula), Operator.AND, flatten);
  }

  @Override
  public BooleanFormula or(BooleanFormula a, BooleanFormula b) {
    return Creator.wrap(creator.unwrap(a).or(creator.unwrap(b)));
  }

  @Override
  public BooleanFormula or(Collection<BooleanFormula> operands) {
    return Creator.wrap(creator.terms.or(creator.unwrap(operands)));
  }

  @Override
  public BooleanFormula or(BooleanFormula... operands) {
    return or(List.of(operands));
  }

  @Override
  public Collector<BooleanFormula, ?, BooleanFormula> toDisjunction() {
    return Collectors.collectingAndThen(Collectors.toList(), this::or);
  }

  @Override
  public Set<BooleanFormula> toDisjunctionArgs(BooleanFormula formula, boolean flatten) {
    return operands(creator.unwrap(formula), Operator.OR, flatten);
  }

  @Override
  public <T extends Formula> T ifThenElse(BooleanFormula condition, T then, T otherwise) {
    BoolTerm choice = creator.unwrap(condition);
    if (then instanceof BooleanFormula yes
        && otherwise instanceof BooleanFormula no
        && (isTrue(yes) ? isFalse(no) : isFalse(yes) && isTrue(no))) {
      return Creator.wrapAs((isTrue(yes) ? choice : choice.not()).expression());
    }
    return Creator.wrapAs(
        creator.apply("ite", choice.expression(), creator.unwrap(then), creator.unwrap(otherwise)));
  }

  @Override
  public <R> R visit(BooleanFormula formula, BooleanFormulaVisitor<R> visitor) {
    BoolTerm term = creator.unwrap(formula);
    Binding given = Binding.asGiven(term.expression(), creator);
    return given != null
        ? visitor.visitQuantifier(
            given.quantifier(), formula, given.formulas(), Creator.wrap(given.body().asBool()))
        : Traversal.visit(term, Traversal.arguments(term.expression()), visitor);
  }

  @Override
  public void visitRecursively(
      BooleanFormula formula, BooleanFormulaVisitor<TraversalProcess> visitor) {
    Traversal.descend(
        creator.unwrap(formula).expression(),
        term ->
            Creator.wrap(term) instanceof BooleanFormula part
                ? visit(part, visitor)
                : TraversalProcess.SKIP);
  }

  @Override
  public BooleanFormula transformRecursively(
      BooleanFormula formula, BooleanFormulaTransformationVisitor visitor) {
    return (BooleanFormula)
        Traversal.<Formula>ascend(
            creator.unwrap(formula).expression(),
            term -> term.sort().equals(Sort.BOOL) ? Binding.parts(term) : List.of(),
            (term, images) ->
                term.sort().equals(Sort.BOOL) && !term.isFreshVariable()
                    ? Traversal.visit(term.asBool(), images, visitor)
                    : Creator.wrap(term));
  }

  private static Set<BooleanFormula> operands(BoolTerm root, Operator junction, boolean flatten) {
    Operator neutral = junction == Operator.AND ? Operator.TRUE : Operator.FALSE;
    ImmutableSet.Builder<BooleanFormula> found = ImmutableSet.builder();
    Set<Term> seen = new HashSet<>();
    Deque<Term> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (term.operator() == junction && (flatten || term.equals(root))) {
        term.arguments().stream().filter(seen::add).forEach(open::add);
      } else if (term.operator() != neutral) {
        found.add(Creator.wrap((BoolTerm) term));
      }
    }
    return found.build();
  }
}
