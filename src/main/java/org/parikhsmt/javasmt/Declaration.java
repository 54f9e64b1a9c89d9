package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Enums;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.parikhsmt.Sort;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;

/**
 * One of JavaSMT's function declarations.
 *
 * @param meaning an {@link Operation}, or a variable's {@link Expression}
 */
@SuppressWarnings("Immutable") // Neither changes.
record Declaration<T extends Formula>(
    FunctionDeclarationKind getKind,
    String getName,
    FormulaType<T> getType,
    ImmutableList<FormulaType<?>> getArgumentTypes,
    Object meaning)
    implements FunctionDeclaration<T> {

  /** That of a variable, or of what a term applies. */
  static <T extends Formula> Declaration<T> of(Expression term, FormulaType<T> type) {
    ImmutableList<FormulaType<?>> types =
        term.arguments().stream()
            .<FormulaType<?>>map(Creator::type)
            .collect(ImmutableList.toImmutableList());
    Operation operation = term.operation().orElse(null);
    if (operation == null) {
      return new Declaration<>(FunctionDeclarationKind.VAR, Creator.name(term), type, types, term);
    }
    FunctionDeclarationKind kind =
        operation.isDeclared() ? FunctionDeclarationKind.UF : kind(operation.name(), types);
    return new Declaration<>(kind, operation.name(), type, types, operation);
  }

  private static FunctionDeclarationKind kind(String operator, List<FormulaType<?>> types) {
    return switch (operator) {
      case "not" -> FunctionDeclarationKind.NOT;
      case "and" -> FunctionDeclarationKind.AND;
      case "or" -> FunctionDeclarationKind.OR;
      case "xor" -> FunctionDeclarationKind.XOR;
      case "=>" -> FunctionDeclarationKind.IMPLIES;
      case "=" ->
          types.get(0).isBooleanType() ? FunctionDeclarationKind.IFF : FunctionDeclarationKind.EQ;
      case "distinct" -> FunctionDeclarationKind.DISTINCT;
      case "ite" -> FunctionDeclarationKind.ITE;
      case "<=" -> FunctionDeclarationKind.LTE;
      case "<" -> FunctionDeclarationKind.LT;
      case ">=" -> FunctionDeclarationKind.GTE;
      case ">" -> FunctionDeclarationKind.GT;
      case "+" -> FunctionDeclarationKind.ADD;
      case "-" -> types.size() == 1 ? FunctionDeclarationKind.UMINUS : FunctionDeclarationKind.SUB;
      case "*" -> FunctionDeclarationKind.MUL;
      case "div", "/" -> FunctionDeclarationKind.DIV;
      case "mod" -> FunctionDeclarationKind.MODULO;
      case "to_int" -> FunctionDeclarationKind.FLOOR;
      case "to_real" -> FunctionDeclarationKind.TO_REAL;
      case "select" -> FunctionDeclarationKind.SELECT;
      case "store" -> FunctionDeclarationKind.STORE;
      case "const" -> FunctionDeclarationKind.CONST;
      case "extract" -> FunctionDeclarationKind.BV_EXTRACT;
      case "concat" -> FunctionDeclarationKind.BV_CONCAT;
      case "sign_extend" -> FunctionDeclarationKind.BV_SIGN_EXTENSION;
      case "zero_extend" -> FunctionDeclarationKind.BV_ZERO_EXTENSION;
      case "int2bv" -> named("INT_TO_BV");
      case "bv2nat" -> named("UBV_TO_INT");
      case "sbv_to_int" -> named("SBV_TO_INT");
      case "rotate_left", "rotate_right" -> named("BV_" + operator + "_BY_INT");
      case "ext_rotate_left", "ext_rotate_right" -> named(operator.replace("ext", "BV"));
      default -> named(operator.startsWith("bv") ? "BV_" + operator.substring(2) : "OTHER");
    };
  }

  /** By name, since some kinds are only in later versions of JavaSMT. */
  private static FunctionDeclarationKind named(String name) {
    return Enums.getIfPresent(FunctionDeclarationKind.class, name.toUpperCase(Locale.ROOT))
        .or(FunctionDeclarationKind.OTHER);
  }

  /**
   * An operator such as {@code and} may get more arguments than it had, and an integer may stand
   * for a rational.
   */
  Expression apply(Creator creator, List<Expression> given) {
    List<Expression> arguments = new ArrayList<>(given);
    for (int i = 0; i < Math.min(given.size(), getArgumentTypes.size()); i++) {
      if (getArgumentTypes.get(i).isRationalType() && given.get(i).sort().equals(Sort.INT)) {
        boolean shown = getKind == FunctionDeclarationKind.UF && creator.conventions.showsCasts();
        arguments.set(i, shown ? given.get(i).asReal() : Creator.widened(given.get(i)));
      }
    }
    List<FormulaType<?>> types = arguments.stream().<FormulaType<?>>map(Creator::type).toList();
    boolean builtIn = meaning instanceof Operation operation && !operation.isDeclared();
    int compared = builtIn ? Math.min(types.size(), getArgumentTypes.size()) : types.size();
    boolean fit = types.subList(0, compared).equals(getArgumentTypes);
    checkArgument(fit, "%s takes %s, not %s", this, getArgumentTypes, types);
    return meaning instanceof Operation operation
        ? creator.apply(operation, arguments)
        : (Expression) meaning;
  }

  @Override
  public String toString() {
    return getKind + " (" + getName + ")";
  }
}
