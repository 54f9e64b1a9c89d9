package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.parikhsmt.Sort;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.FunctionDeclarationKind;
import org.sosy_lab.java_smt.api.UFManager;

/** Uninterpreted functions. One without arguments is a variable. */
final class FunctionManager implements UFManager {
  private final Creator creator;

  FunctionManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public <T extends Formula> FunctionDeclaration<T> declareUF(
      String name, FormulaType<T> type, List<FormulaType<?>> parameters) {
    SymbolNames.check(name);
    Object meaning =
        parameters.isEmpty()
            ? creator.variable(type, name)
            : creator.terms.operation(
                name,
                creator.sort(type),
                parameters.stream().map(creator::sort).toArray(Sort[]::new));
    return new Declaration<>(
        FunctionDeclarationKind.UF, name, type, ImmutableList.copyOf(parameters), meaning);
  }

  @Override
  public <T extends Formula> FunctionDeclaration<T> declareUF(
      String name, FormulaType<T> type, FormulaType<?>... parameters) {
    return declareUF(name, type, List.of(parameters));
  }

  @Override
  public <T extends Formula> T callUF(
      FunctionDeclaration<T> function, List<? extends Formula> arguments) {
    if (requireNonNull(function) instanceof Declaration<T> own) {
      return Creator.wrapAs(own.apply(creator, arguments.stream().map(creator::unwrap).toList()));
    }
    throw new IllegalArgumentException(
        "the declaration " + function + " belongs to another solver");
  }

  @Override
  public <T extends Formula> T callUF(FunctionDeclaration<T> function, Formula... arguments) {
    return callUF(function, List.of(arguments));
  }

  @Override
  public <T extends Formula> T declareAndCallUF(
      String name, FormulaType<T> type, List<Formula> arguments) {
    List<FormulaType<?>> parameters =
        arguments.stream()
            .<FormulaType<?>>map(argument -> Creator.type(creator.unwrap(argument)))
            .toList();
    return callUF(declareUF(name, type, parameters), arguments);
  }

  @Override
  public <T extends Formula> T declareAndCallUF(
      String name, FormulaType<T> type, Formula... arguments) {
    return declareAndCallUF(name, type, List.of(arguments));
  }
}
