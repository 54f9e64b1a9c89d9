package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Expression;
import org.parikhsmt.Model;
import org.parikhsmt.Sort;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.EnumerationFormula;
import org.sosy_lab.java_smt.api.FloatingPointFormula;
import org.sosy_lab.java_smt.api.FloatingPointNumber;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.StringFormula;

/** A snapshot, which outlives its prover and that one's stack. */
final class ModelAdapter implements org.sosy_lab.java_smt.api.Model {
  private final Creator creator;
  private final Model model;
  private @Nullable Set<Expression> subjects;
  private boolean closed;

  ModelAdapter(Creator creator, Model model) {
    this.creator = creator;
    this.model = model;
  }

  /** Null for a variable that a partial model lacks. */
  private <V> @Nullable V read(Formula formula, Function<Expression, V> reader) {
    Model open = model();
    Expression term = creator.unwrap(formula);
    if (creator.conventions.hasPartialModels() && term.isVariable()) {
      if (subjects == null) {
        subjects = new HashSet<>(open.subjects());
      }
      if (!subjects.contains(term) && !term.sort().isArray()) {
        return null;
      }
    }
    return reader.apply(open.value(term));
  }

  @Override
  public <T extends Formula> @Nullable T eval(T formula) {
    return read(formula, Creator::<T>wrapAs);
  }

  @Override
  public @Nullable Object evaluate(Formula formula) {
    return read(formula, Creator::value);
  }

  @Override
  public @Nullable BigInteger evaluate(IntegerFormula formula) {
    return read(formula, Expression::numerator);
  }

  @Override
  public @Nullable Boolean evaluate(BooleanFormula formula) {
    return (Boolean) read(formula, Creator::value);
  }

  @Override
  public @Nullable Rational evaluate(RationalFormula formula) {
    return read(formula, Creator::rational);
  }

  @Override
  public @Nullable BigInteger evaluate(BitvectorFormula formula) {
    return read(formula, Expression::unsignedValue);
  }

  @Override
  public String evaluate(StringFormula formula) {
    throw Creator.unsupported("strings");
  }

  @Override
  public @Nullable String evaluate(EnumerationFormula formula) {
    return read(formula, Expression::name);
  }

  @Override
  public FloatingPointNumber evaluate(FloatingPointFormula formula) {
    throw Creator.unsupported("floating point");
  }

  @Override
  public ImmutableList<ValueAssignment> asList() {
    Set<Formula> points = new HashSet<>();
    return model().subjects().stream()
        .flatMap(subject -> cells(subject).stream())
        .map(this::assignment)
        .filter(found -> points.add(found.getKey()))
        .collect(ImmutableList.toImmutableList());
  }

  /**
   * What is listed for a subject. For an array that is the cells that differ from the rest. A read
   * lists its cell in each array variable that it may come from.
   */
  private List<Expression> cells(Expression subject) {
    List<Expression> cells = new ArrayList<>();
    if (isRead(subject)) {
      for (Expression array :
          subject.sort().isArray() ? List.<Expression>of() : sources(subject.arguments().get(0))) {
        cells.add(array.select(subject.arguments().get(1)));
      }
    } else if (!subject.sort().isArray()) {
      cells.add(subject);
    } else {
      addCells(subject, model.value(subject), cells);
    }
    return cells;
  }

  private static void addCells(Expression array, Expression value, List<Expression> cells) {
    for (Expression rest = value; rest.arguments().size() == 3; rest = rest.arguments().get(0)) {
      Expression cell = array.select(rest.arguments().get(1));
      if (cell.sort().isArray()) {
        addCells(cell, rest.arguments().get(2), cells);
      } else {
        cells.add(cell);
      }
    }
  }

  /** The symbols, or rows of symbols, under the stores and choices of an array. */
  private List<Expression> sources(Expression array) {
    Expression rest = array;
    while (Traversal.operator(rest).equals("store") || Traversal.operator(rest).equals("ite")) {
      List<Expression> parts = rest.arguments();
      rest =
          parts.get(
              !parts.get(0).sort().equals(Sort.BOOL)
                  ? 0
                  : model.value(parts.get(0).asBool()) ? 1 : 2);
    }
    Expression bottom = rest;
    return isRead(bottom)
        ? sources(bottom.arguments().get(0)).stream()
            .map(outer -> outer.select(bottom.arguments().get(1)))
            .toList()
        : Traversal.operator(bottom).isEmpty() ? List.of(bottom) : List.of();
  }

  private static boolean isRead(Expression term) {
    return Traversal.operator(term).equals("select");
  }

  /**
   * As in JavaSMT's other backends, the key of a function or a cell has values as its arguments or
   * indices.
   */
  private ValueAssignment assignment(Expression term) {
    Deque<Expression> indices = new ArrayDeque<>();
    Expression symbol = term;
    for (; isRead(symbol); symbol = symbol.arguments().get(0)) {
      indices.push(model.value(symbol.arguments().get(1)));
    }
    List<Expression> point = symbol.arguments().stream().map(model::value).toList();
    Expression key = symbol.operation().map(function -> function.apply(point)).orElse(symbol);
    for (Expression index : indices) {
      key = key.select(index);
    }
    Expression value = model.value(term);
    return new ValueAssignment(
        Creator.wrap(key),
        Creator.wrap(value),
        Creator.wrap(key.eq(value)),
        Creator.name(symbol),
        Creator.value(value),
        Stream.concat(point.stream(), indices.stream())
            .map(part -> part.sort().isArray() ? Creator.wrap(part) : Creator.value(part))
            .toList());
  }

  private Model model() {
    checkState(!closed, "the model is closed");
    return model;
  }

  @Override
  public void close() {
    closed = true;
  }

  @Override
  public String toString() {
    return closed
        ? "closed model"
        : asList().stream().map(Object::toString).collect(Collectors.joining("\n"));
  }
}
