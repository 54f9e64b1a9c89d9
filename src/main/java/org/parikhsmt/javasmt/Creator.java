package org.parikhsmt.javasmt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.Terms;
import org.parikhsmt.UninterpretedFunction;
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
  private static final Map<Operator, String> STAND_INS =
      Map.of(Operator.MUL, "Integer__*_", Operator.DIV, "Integer__/_", Operator.MOD, "Integer__%_");

  private final boolean approximates;

  /**
   * If it approximates, a non-linear operator becomes a function, under JavaSMT's name for that.
   */
  Creator(boolean approximates) {
    super(new Terms(), FormulaType.BooleanType, FormulaType.IntegerType, null, null, null);
    this.approximates = approximates;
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
    String name = approximates && arguments.length == 2 ? STAND_INS.get(operator) : null;
    boolean linear =
        name == null
            || arguments[1].operator() == Operator.NUMBER
            || (operator == Operator.MUL && arguments[0].operator() == Operator.NUMBER);
    return name == null || linear
        ? environment.apply(operator, List.of(arguments))
        : environment
            .function(name, IntTerm.class, List.of(IntTerm.class, IntTerm.class))
            .apply(arguments);
  }

  @Override
  public Term makeVariable(FormulaType<?> type, String name) {
    return sort(type).equals(BoolTerm.class)
        ? environment.boolVariable(name)
        : environment.intVariable(name);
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
      case VARIABLE ->
          term.function().isPresent()
              ? visitApplication(visitor, formula, term)
              : visitor.visitFreeVariable(formula, term.name());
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
    UninterpretedFunction<?> function = term.function().orElse(null);
    return visitor.visitFunction(
        formula,
        List.copyOf(arguments),
        FunctionDeclarationImpl.of(
            function == null ? operator.symbol() : function.name(),
            kind(operator, types.get(0)),
            types,
            getFormulaType(term),
            function == null
                ? new Declaration.Builtin(operator)
                : new Declaration.Function(function)));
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
      case VARIABLE -> FunctionDeclarationKind.UF;
      case ABS, TRUE, FALSE, NUMBER -> FunctionDeclarationKind.OTHER;
    };
  }

  @Override
  public Term callFunctionImpl(Declaration declaration, List<Term> arguments) {
    if (declaration instanceof Declaration.Function declared) {
      return declared.function().apply(arguments);
    }
    return declaration instanceof Declaration.Builtin builtin
        ? apply(builtin.operator(), arguments.toArray(Term[]::new))
        : ((Declaration.Variable) declaration).term();
  }

  @Override
  public Declaration declareUFImpl(
      String name, FormulaType<?> type, List<FormulaType<?>> argumentTypes) {
    return argumentTypes.isEmpty()
        ? new Declaration.Variable(makeVariable(type, name))
        : new Declaration.Function(
            environment.function(
                name,
                sort(type),
                argumentTypes.stream().<Class<? extends Term>>map(Creator::sort).toList()));
  }

  private static Class<? extends Term> sort(FormulaType<?> type) {
    if (!type.isBooleanType() && !type.isIntegerType()) {
      throw unsupported("the type " + type);
    }
    return type.isBooleanType() ? BoolTerm.class : IntTerm.class;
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
