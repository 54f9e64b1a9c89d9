package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import org.parikhsmt.Expression;
import org.parikhsmt.Sort;
import org.sosy_lab.java_smt.api.ArrayFormula;
import org.sosy_lab.java_smt.api.ArrayFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;

/** Arrays of any index and element type. */
final class ArrayManager implements ArrayFormulaManager {
  private final Creator creator;

  ArrayManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public <I extends Formula, E extends Formula> E select(ArrayFormula<I, E> array, I index) {
    Expression term = creator.unwrap(array);
    return Creator.wrapAs(term.select(part(term.sort(), 0, index)));
  }

  @Override
  public <I extends Formula, E extends Formula> ArrayFormula<I, E> store(
      ArrayFormula<I, E> array, I index, E value) {
    Expression term = creator.unwrap(array);
    return Creator.wrapAs(term.store(part(term.sort(), 0, index), part(term.sort(), 1, value)));
  }

  /** An integer may stand for a rational. */
  private Expression part(Sort array, int parameter, Formula formula) {
    Expression term = creator.unwrap(formula);
    return array.parameters().get(parameter).equals(Sort.REAL) ? Creator.widened(term) : term;
  }

  @Override
  public <I extends Formula, E extends Formula> ArrayFormula<I, E> makeArray(
      String name, FormulaType.ArrayFormulaType<I, E> type) {
    return Creator.wrapAs(creator.variable(type, name));
  }

  @Override
  public <
          I extends Formula,
          E extends Formula,
          IT extends FormulaType<I>,
          ET extends FormulaType<E>>
      ArrayFormula<I, E> makeArray(String name, IT index, ET element) {
    return makeArray(name, FormulaType.getArrayType(index, element));
  }

  @Override
  public <
          I extends Formula,
          E extends Formula,
          IT extends FormulaType<I>,
          ET extends FormulaType<E>>
      ArrayFormula<I, E> makeArray(IT index, ET element, E value) {
    Sort sort = creator.sort(FormulaType.getArrayType(index, element));
    Expression array = creator.terms.constantArray(sort.parameters().get(0), part(sort, 1, value));
    checkArgument(array.sort().equals(sort), "%s is not of the type %s", value, element);
    return Creator.wrapAs(array);
  }

  @Override
  public <I extends Formula, E extends Formula> BooleanFormula equivalence(
      ArrayFormula<I, E> a, ArrayFormula<I, E> b) {
    return Creator.wrap(creator.unwrap(a).eq(creator.unwrap(b)));
  }

  @Override
  public <I extends Formula> FormulaType<I> getIndexType(ArrayFormula<I, ?> array) {
    return parameter(array, 0);
  }

  @Override
  public <E extends Formula> FormulaType<E> getElementType(ArrayFormula<?, E> array) {
    return parameter(array, 1);
  }

  @SuppressWarnings("unchecked") // A formula's class goes with its term's sort.
  private <T extends Formula> FormulaType<T> parameter(Formula array, int position) {
    return (FormulaType<T>) Types.of(creator.unwrap(array).sort().parameters().get(position));
  }
}
