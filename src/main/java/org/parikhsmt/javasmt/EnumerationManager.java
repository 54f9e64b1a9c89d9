package org.parikhsmt.javasmt;

import java.util.Set;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.EnumerationFormula;
import org.sosy_lab.java_smt.api.EnumerationFormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;

/** Sorts whose members are names. */
final class EnumerationManager implements EnumerationFormulaManager {
  private final Creator creator;

  EnumerationManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public FormulaType.EnumerationFormulaType declareEnumeration(String name, Set<String> members) {
    SymbolNames.check(name);
    FormulaType.EnumerationFormulaType type = FormulaType.getEnumerationType(name, members);
    creator.sort(type);
    return type;
  }

  @Override
  public EnumerationFormula makeConstant(String name, FormulaType.EnumerationFormulaType type) {
    return Creator.wrapAs(creator.terms.member(creator.sort(type), name));
  }

  @Override
  public EnumerationFormula makeVariable(String name, FormulaType.EnumerationFormulaType type) {
    return Creator.wrapAs(creator.variable(type, name));
  }

  @Override
  public BooleanFormula equivalence(EnumerationFormula a, EnumerationFormula b) {
    return Creator.wrap(creator.unwrap(a).eq(creator.unwrap(b)));
  }
}
