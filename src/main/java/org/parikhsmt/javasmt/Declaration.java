package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.parikhsmt.Operator;
import org.parikhsmt.Term;
import org.parikhsmt.UninterpretedFunction;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;

/**
 * One of JavaSMT's function declarations.
 *
 * @param meaning an {@link Operator}, an {@link UninterpretedFunction}, or a variable's {@link
 *     Term}
 */
@SuppressWarnings("Immutable") // None of the three changes.
record Declaration<T extends Formula>(
    FunctionDeclarationKind getKind,
    String getName,
    FormulaType<T> getType,
    ImmutableList<FormulaType<?>> getArgumentTypes,
    Object meaning)
    implements FunctionDeclaration<T> {

  /** That of a variable, or of what a term applies. */
  static <T extends Formula> Declaration<T> of(Term term, FormulaType<T> type) {
    ImmutableList<FormulaType<?>> types =
        term.arguments().stream()
            .<FormulaType<?>>map(Creator::type)
            .collect(ImmutableList.toImmutableList());
    if (types.isEmpty()) {
      return new Declaration<>(FunctionDeclarationKind.VAR, Creator.name(term), type, types, term);
    }
    Operator operator = term.operator();
    UninterpretedFunction<?> function = term.function().orElse(null);
    return new Declaration<>(
        kind(operator, types.get(0)),
        function == null ? operator.symbol() : function.name(),
        type,
        types,
        function == null ? operator : function);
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

  /** An operator such as {@code and} may get more arguments than it had. */
  Term apply(Creator creator, List<Term> arguments) {
    List<FormulaType<?>> given = arguments.stream().<FormulaType<?>>map(Creator::type).toList();
    boolean fit =
        meaning instanceof Operator
            ? given.size() >= getArgumentTypes.size()
                && given.subList(0, getArgumentTypes.size()).equals(getArgumentTypes)
            : given.equals(getArgumentTypes);
    checkArgument(fit, "%s takes %s, not %s", this, getArgumentTypes, given);
    if (meaning instanceof UninterpretedFunction<?> function) {
      return function.apply(arguments);
    }
    return meaning instanceof Operator operator
        ? creator.apply(operator, arguments)
        : (Term) meaning;
  }

  @Override
  public String toString() {
    return getKind + " (" + getName + ")";
  }
}
