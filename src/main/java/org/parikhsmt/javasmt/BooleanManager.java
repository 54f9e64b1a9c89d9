package org.parikhsmt.javasmt;

import java.util.Collection;
import java.util.List;
import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.basicimpl.AbstractBooleanFormulaManager;

/** The Boolean connectives. */
final class BooleanManager
    extends AbstractBooleanFormulaManager<Term, FormulaType<?>, Terms, Declaration> {
  private final Creator creator;

  BooleanManager(Creator creator) {
    super(creator);
    this.creator = creator;
  }

  @Override
  protected Term makeVariableImpl(String name) {
    return creator.getEnv().boolVariable(name);
  }

  @Override
  protected Term makeBooleanImpl(boolean value) {
    return creator.getEnv().bool(value);
  }

  @Override
  protected Term not(Term a) {
    return creator.apply(Operator.NOT, a);
  }

  @Override
  protected Term and(Term a, Term b) {
    return creator.apply(Operator.AND, a, b);
  }

  @Override
  protected Term andImpl(Collection<Term> operands) {
    return creator.getEnv().apply(Operator.AND, List.copyOf(operands));
  }

  @Override
  protected Term or(Term a, Term b) {
    return creator.apply(Operator.OR, a, b);
  }

  @Override
  protected Term orImpl(Collection<Term> operands) {
    return creator.getEnv().apply(Operator.OR, List.copyOf(operands));
  }

  @Override
  protected Term xor(Term a, Term b) {
    return creator.apply(Operator.XOR, a, b);
  }

  @Override
  protected Term equivalence(Term a, Term b) {
    return creator.apply(Operator.EQ, a, b);
  }

  @Override
  protected Term implication(Term a, Term b) {
    return creator.apply(Operator.IMPLIES, a, b);
  }

  @Override
  protected boolean isTrue(Term a) {
    return a.operator() == Operator.TRUE;
  }

  @Override
  protected boolean isFalse(Term a) {
    return a.operator() == Operator.FALSE;
  }

  @Override
  protected Term ifThenElse(Term condition, Term then, Term otherwise) {
    if (isTrue(then) && isFalse(otherwise)) {
      return condition;
    }
    if (isFalse(then) && isTrue(otherwise)) {
      return not(condition);
    }
    return creator.apply(Operator.ITE, condition, then, otherwise);
  }
}
