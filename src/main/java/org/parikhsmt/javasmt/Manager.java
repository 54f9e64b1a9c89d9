package org.parikhsmt.javasmt;

import org.parikhsmt.BoolTerm;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.sosy_lab.common.Appender;
import org.sosy_lab.common.Appenders;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.basicimpl.AbstractFormulaManager;
import org.sosy_lab.java_smt.basicimpl.AbstractUFManager;

/** Holds the managers of the two theories, and reads, writes and translates formulas. */
final class Manager extends AbstractFormulaManager<Term, FormulaType<?>, Terms, Declaration> {
  private final Creator creator;

  Manager(Creator creator) {
    super(
        creator,
        new AbstractUFManager<Term, Declaration, FormulaType<?>, Terms>(creator) {},
        new BooleanManager(creator),
        new IntegerManager(creator),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
    this.creator = creator;
  }

  @Override
  public <T extends Formula> T makeVariable(FormulaType<T> type, String name) {
    checkVariableName(name);
    return creator.encapsulate(type, creator.makeVariable(type, name));
  }

  @Override
  public BooleanFormula parse(String text) {
    return creator.encapsulateBoolean(creator.getEnv().parse(text));
  }

  @Override
  public Appender dumpFormula(Term formula) {
    return Appenders.fromToStringMethod(((BoolTerm) formula).toSmtLib());
  }

  @Override
  public BooleanFormula translateFrom(BooleanFormula formula, FormulaManager from) {
    return from instanceof Manager other
        ? creator.encapsulateBoolean(creator.getEnv().copyOf(other.creator.unwrap(formula)))
        : super.translateFrom(formula, from);
  }

  @Override
  protected BooleanFormula applyNNFImpl(BooleanFormula formula) {
    return creator.encapsulateBoolean(NegationNormalForm.of(creator.unwrap(formula)));
  }
}
