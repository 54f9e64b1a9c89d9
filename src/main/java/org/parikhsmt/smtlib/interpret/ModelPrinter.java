package org.parikhsmt.smtlib.interpret;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.quantify.ClosedQueries;
import org.parikhsmt.term.ArrayValue;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Lambda;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Structure;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * Writes the values of one model. The elements of a declared sort are numbered as they first
 * appear.
 */
final class ModelPrinter {
  private final Structure model;
  private final Evaluator evaluator;
  private final Options options;
  private final Map<Sort, Map<Value, Integer>> elements = new HashMap<>();
  private final Map<String, Value.Element> named;

  /** Each abstract value that it writes goes into the map, so that later commands can use it. */
  ModelPrinter(
      Structure model,
      Map<String, Value.Element> named,
      Options options,
      Supplier<Budget> budgets) {
    this.model = model;
    this.named = named;
    this.options = options;
    evaluator = ClosedQueries.evaluator(model, options.settings, budgets);
  }

  String value(Expr term) {
    Value value = evaluator.evaluate(term);
    boolean whole = term.isReal() && ((Rational) value).isWhole() && RealOp.looksWhole(term);
    return value(whole ? Sort.INT : term.sort(), value);
  }

  private String value(Sort sort, Value value) {
    if (value instanceof ArrayValue array) {
      return Printer.array(array, this::value);
    } else if (sort.isDeclared()) {
      return Printer.value(sort, renumbered((Value.Element) value));
    }
    return sort.equals(Sort.REAL) ? options.real((Rational) value) : Printer.value(sort, value);
  }

  private Value renumbered(Value.Element element) {
    Map<Value, Integer> numbers =
        elements.computeIfAbsent(element.sort(), unused -> new HashMap<>());
    BigInteger number =
        BigInteger.valueOf(numbers.computeIfAbsent(element, unused -> numbers.size()));
    named.put(Printer.abstractName(element.sort(), number), element);
    return new Value.Element(element.sort(), number);
  }

  private String term(Expr body) {
    Exprs exprs = new Exprs();
    Map<Expr, Expr> copies = new HashMap<>();
    for (Expr e : Walk.subterms(List.of(body))) {
      if (e.isConstant() && e.sort().isDeclared() && e.value() instanceof Value.Element element) {
        copies.put(e, exprs.constant(e.sort(), renumbered(element)));
      }
    }
    return Printer.term(exprs.copy(body, copies));
  }

  /** A declaration of each member of a declared sort, which has no others in the model. */
  List<String> members(Sort sort) {
    List<String> declarations = new ArrayList<>();
    for (Value member : model.universe(sort)) {
      String name = Printer.abstractName(sort, renumbered((Value.Element) member).code());
      declarations.add("(declare-fun " + Printer.symbol(name) + " () " + sort + ")");
    }
    return declarations;
  }

  /** A definition of each symbol, and of each division by zero that has a value. */
  List<String> definitions(List<Expr> declared) {
    List<Expr> symbols = new ArrayList<>(declared);
    symbols.addAll(model.interpreted());
    List<String> definitions = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Expr symbol : symbols) {
      // A retired symbol whose name has been declared anew can no longer be named.
      if (names.add(symbol.name())) {
        definitions.add(definition(symbol));
      }
    }
    return definitions;
  }

  private String definition(Expr symbol) {
    List<Sort> types = symbol.parameters();
    StringJoiner parameters = new StringJoiner(" ", " (", ") ");
    for (int i = 0; i < types.size(); i++) {
      parameters.add("(x!" + i + " " + types.get(i) + ")");
    }
    return "(define-fun "
        + Printer.symbol(symbol.name())
        + parameters
        + symbol.sort()
        + " "
        + (types.isEmpty() ? value(symbol) : body(symbol))
        + ")";
  }

  private String body(Expr function) {
    Lambda definition = model.definition(function);
    if (definition != null) {
      return term(definition.body());
    }
    List<Sort> types = function.parameters();
    StringBuilder out = new StringBuilder();
    int open = 0;
    Value usual = model.elsewhere(function);
    for (List<Value> point : model.points(function)) {
      Value result = model.apply(function, point);
      if (!result.equals(usual)) {
        StringJoiner tests =
            types.size() > 1 ? new StringJoiner(" ", "(and ", ")") : new StringJoiner("");
        for (int i = 0; i < types.size(); i++) {
          tests.add("(= x!" + i + " " + value(types.get(i), point.get(i)) + ")");
        }
        out.append("(ite ")
            .append(tests)
            .append(' ')
            .append(value(function.sort(), result))
            .append(' ');
        open++;
      }
    }
    return out + value(function.sort(), usual) + ")".repeat(open);
  }
}
