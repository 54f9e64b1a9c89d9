package org.parikhsmt.javasmt;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableList;
import java.util.List;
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
    return model.variables().stream()
        .map(this::assignment)
        .collect(ImmutableList.toImmutableList());
  }

  private ValueAssignment assignment(Term variable) {
    Term value = evalImpl(variable);
    return new ValueAssignment(
        creator.encapsulateWithTypeOf(variable),
        creator.encapsulateWithTypeOf(value),
        creator.encapsulateBoolean(creator.getEnv().apply(Operator.EQ, List.of(variable, value))),
        variable.name(),
        creator.convertValue(value),
        List.of());
  }

  @Override
  public String toString() {
    return isClosed() ? "closed model" : super.toString();
  }
}
