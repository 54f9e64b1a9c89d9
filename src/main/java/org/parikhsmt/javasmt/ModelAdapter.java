package org.parikhsmt.javasmt;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Model;
import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.basicimpl.AbstractModel;

/** A snapshot. It is not registered with its prover, so it outlives the prover and its stack. */
final class ModelAdapter extends AbstractModel<Term, FormulaType<?>, Terms> {
  private final Model model;

  ModelAdapter(ProverAdapter prover, Creator creator, Model model) {
    super(prover, creator);
    this.model = model;
  }

  @Override
  protected Term evalImpl(Term term) {
    return term instanceof IntTerm integer
        ? creator.getEnv().number(model.value(integer))
        : creator.getEnv().bool(model.value((BoolTerm) term));
  }

  @Override
  public ImmutableList<ValueAssignment> asList() {
    Preconditions.checkState(!isClosed(), "the model is closed");
    Set<List<Object>> points = new HashSet<>();
    return Stream.concat(model.variables().stream(), model.applications().stream())
        .map(this::assignment)
        .filter(found -> points.add(List.of(found.getName(), found.getArgumentsInterpretation())))
        .collect(ImmutableList.toImmutableList());
  }

  /** As in JavaSMT's other backends, a function's key has values as its arguments. */
  private ValueAssignment assignment(Term term) {
    List<Term> point = term.arguments().stream().map(this::evalImpl).toList();
    Term variable = term.function().<Term>map(function -> function.apply(point)).orElse(term);
    Term value = evalImpl(term);
    return new ValueAssignment(
        creator.encapsulateWithTypeOf(variable),
        creator.encapsulateWithTypeOf(value),
        creator.encapsulateBoolean(creator.getEnv().apply(Operator.EQ, List.of(variable, value))),
        variable.name(),
        creator.convertValue(value),
        point.stream().map(creator::convertValue).toList());
  }

  @Override
  public String toString() {
    return isClosed() ? "closed model" : super.toString();
  }
}
