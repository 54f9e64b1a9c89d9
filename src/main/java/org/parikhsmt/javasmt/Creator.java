package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FormulaType.FloatingPointType;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;
import org.sosy_lab.java_smt.api.visitors.FormulaVisitor;
import org.sosy_lab.java_smt.basicimpl.FormulaCreator;
import org.sosy_lab.java_smt.basicimpl.FunctionDeclarationImpl;

/** Translates between JavaSMT's formulas and Parikh's terms, one level at a time. */
final class Creator extends FormulaCreator<Term, FormulaType<?>, Terms, Declaration> {
  Creator() {
    super(new Terms(), FormulaType.BooleanType, FormulaType.IntegerType, null, null, null);
  }

  static UnsupportedOperationException unsupported(Object feature) {
    return new UnsupportedOperationException(
        "Parikh solves quantifier-free linear integer arithmetic, and does not support " + feature);
  }

  @Override
  protected Term extractInfo(Formula formula) {
    // Another backend's formula has the same class as ours, with something else inside.
    Object inside = super.extractInfo(formula);
    if (inside instanceof Term term && term.terms().equals(environment)) {
      return term;
    }
    throw new IllegalArgumentException(
        "the formula belongs to another context; bring it over with FormulaManager.translateFrom");
  }

  BoolTerm unwrap(BooleanFormula formula) {
    return (BoolTerm) extractInfo(formula);
  }

  Term apply(Operator operator, Term... arguments) {
    return environment.apply(operator, List.of(arguments));
  }

  @Override
  public Term makeVariable(FormulaType<?> type, String name) {
    if (type.isBooleanType()) {
      return environment.boolVariable(name);
    }
    if (type.isIntegerType()) {
      return environment.intVariable(name);
    }
    throw unsupported("the type " + type);
  }

  @Override
  public FormulaType<?> getFormulaType(Term term) {
    return term instanceof IntTerm ? FormulaType.IntegerType : FormulaType.BooleanType;
  }

  @Override
  public Object convertValue(Term constant) {
    return constant instanceof IntTerm n ? n.number() : constant.operator() == Operator.TRUE;
  }

  @Override
  public <R> R visit(FormulaVisitor<R> visitor, Formula formula, Term term) {
    return switch (term.operator()) {
      case TRUE, FALSE, NUMBER -> visitor.visitConstant(formula, convertValue(term));
      case VARIABLE -> visitor.visitFreeVariable(formula, term.name());
      default -> visitApplication(visitor, formula, term);
    };
  }

  private <R> R visitApplication(FormulaVisitor<R> visitor, Formula formula, Term term) {
    List<Formula> arguments = new ArrayList<>();
    List<FormulaType<?>> types = new ArrayList<>();
    for (Term argument : term.arguments()) {
      arguments.add(encapsulateWithTypeOf(argument));
      types.add(getFormulaType(argument));
    }
    Operator operator = term.operator();
    return visitor.visitFunction(
        formula,
        List.copyOf(arguments),
        FunctionDeclarationImpl.of(
            operator.symbol(),
            kind(operator, types.get(0)),
            types,
            getFormulaType(term),
            new Declaration.Builtin(operator)));
  }

  private static FunctionDeclarationKind kind(Operator operator, FormulaType<?> first) {
    return switch (operator) {
      case NOT -> FunctionDeclarationKind.NOT;
      case AND -> FunctionDeclarationKind.AND;
      case OR -> FunctionDeclarationKind.OR;
      case XOR -> FunctionDeclarationKind.XOR;
      case IMPLIES -> FunctionDeclarationKind.IMPLIES;
      case EQ -> first.isBooleanType() ? FunctionDeclarationKind.IFF : FunctionDeclarationKind.EQ;
      case DISTINCT -> FunctionDeclarationKind.DISTINCT;
      case ITE -> FunctionDeclarationKind.ITE;
      case LE -> FunctionDeclarationKind.LTE;
      case LT -> FunctionDeclarationKind.LT;
      case GE -> FunctionDeclarationKind.GTE;
      case GT -> FunctionDeclarationKind.GT;
      case ADD -> FunctionDeclarationKind.ADD;
      case SUB -> FunctionDeclarationKind.SUB;
      case NEG -> FunctionDeclarationKind.UMINUS;
      case MUL -> FunctionDeclarationKind.MUL;
      case DIV -> FunctionDeclarationKind.DIV;
      case MOD -> FunctionDeclarationKind.MODULO;
      case ABS, TRUE, FALSE, NUMBER, VARIABLE -> FunctionDeclarationKind.OTHER;
    };
  }

  @Override
  public Term callFunctionImpl(Declaration declaration, List<Term> arguments) {
    return declaration instanceof Declaration.Builtin builtin
        ? environment.apply(builtin.operator(), arguments)
        : ((Declaration.Variable) declaration).term();
  }

  @Override
  public Declaration declareUFImpl(
      String name, FormulaType<?> type, List<FormulaType<?>> argumentTypes) {
    if (!argumentTypes.isEmpty()) {
      throw unsupported("uninterpreted functions such as " + name);
    }
    return new Declaration.Variable(makeVariable(type, name));
  }

  @Override
  protected Declaration getBooleanVarDeclarationImpl(Term variable) {
    return new Declaration.Variable(variable);
  }

  @Override
  public FormulaType<?> getBitvectorType(int width) {
    throw unsupported("bitvectors");
  }

  @Override
  public FormulaType<?> getFloatingPointType(FloatingPointType type) {
    throw unsupported("floating point");
  }

  @Override
  public FormulaType<?> getArrayType(FormulaType<?> index, FormulaType<?> element) {
    throw unsupported("arrays");
  }
}
