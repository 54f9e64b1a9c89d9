package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.parikhsmt.Expression;
import org.parikhsmt.Model;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.EnumerationFormula;
import org.sosy_lab.java_smt.api.FloatingPointFormula;
import org.sosy_lab.java_smt.api.FloatingPointNumber;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.StringFormula;

/** A snapshot, which outlives its prover and that one's stack. */
final class ModelAdapter implements org.sosy_lab.java_smt.api.Model {
  private final Creator creator;
  private final Model model;
  private boolean closed;

  ModelAdapter(Creator creator, Model model) {
    this.creator = creator;
    this.model = model;
  }

  @Override
  public <T extends Formula> T eval(T formula) {
    return Creator.wrapAs(model().value(creator.unwrap(formula)));
  }

  @Override
  public Object evaluate(Formula formula) {
    return Creator.value(model().value(creator.unwrap(formula)));
  }

  @Override
  public BigInteger evaluate(IntegerFormula formula) {
    return model().value(creator.unwrap(formula));
  }

  @Override
  public Boolean evaluate(BooleanFormula formula) {
    return model().value(creator.unwrap(formula));
  }

  @Override
  public Rational evaluate(RationalFormula formula) {
    return Creator.rational(model().value(creator.unwrap(formula)));
  }

  @Override
  public BigInteger evaluate(BitvectorFormula formula) {
    throw Creator.unsupported("bitvectors");
  }

  @Override
  public String evaluate(StringFormula formula) {
    throw Creator.unsupported("strings");
  }

  @Override
  public String evaluate(EnumerationFormula formula) {
    throw Creator.unsupported("enumerations");
  }

  @Override
  public FloatingPointNumber evaluate(FloatingPointFormula formula) {
    throw Creator.unsupported("floating point");
  }

  @Override
  public ImmutableList<ValueAssignment> asList() {
    Set<Formula> points = new HashSet<>();
    return model().subjects().stream()
        .map(this::assignment)
        .filter(found -> points.add(found.getKey()))
        .collect(ImmutableList.toImmutableList());
  }

  /** As in JavaSMT's other backends, a function's key has values as its arguments. */
  private ValueAssignment assignment(Expression term) {
    List<Expression> point = term.arguments().stream().map(model::value).toList();
    Expression variable = term.operation().map(function -> function.apply(point)).orElse(term);
    Expression value = model.value(term);
    return new ValueAssignment(
        Creator.wrap(variable),
        Creator.wrap(value),
        Creator.wrap(variable.eq(value)),
        Creator.name(variable),
        Creator.value(value),
        point.stream().map(Creator::value).toList());
  }

  private Model model() {
    checkState(!closed, "the model is closed");
    return model;
  }

  @Override
  public void close() {
    closed = true;
  }

  @Override
  public String toString() {
    return closed
        ? "closed model"
        : asList().stream().map(Object::toString).collect(Collectors.joining("\n"));
  }
}
