package org.parikhsmt.smtlib.interpret;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Type;
import org.parikhsmt.term.Valuation;

/**
 * Writes the values of one model. The elements of a declared sort are numbered as they first
 * appear.
 */
final class ModelPrinter {
  private final Valuation model;
  private final Evaluator evaluator;
  private final Map<Type, Map<BigInteger, Integer>> elements = new HashMap<>();

  ModelPrinter(Valuation model) {
    this.model = model;
    evaluator = new Evaluator(model);
  }

  BigInteger number(Expr term) {
    return evaluator.value(term);
  }

  String value(Expr term) {
    return value(term.type(), evaluator.value(term));
  }

  private String value(Type type, BigInteger value) {
    if (!type.isDeclared()) {
      return Printer.value(type.equals(Type.BOOL) ? Sort.BOOL : Sort.INT, value);
    }
    Map<BigInteger, Integer> numbers = elements.computeIfAbsent(type, unused -> new HashMap<>());
    numbers.putIfAbsent(value, numbers.size());
    return "(as "
        + Printer.symbol("@" + type.toString().replace("|", "") + "_" + numbers.get(value))
        + " "
        + type
        + ")";
  }

  /** A definition of each symbol, and of each division by zero that has a value. */
  List<String> definitions(List<Expr> declared) {
    List<Expr> symbols = new ArrayList<>(declared);
    symbols.addAll(model.functions().keySet());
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
    List<Type> types = symbol.parameters();
    StringJoiner parameters = new StringJoiner(" ", " (", ") ");
    for (int i = 0; i < types.size(); i++) {
      parameters.add("(x!" + i + " " + types.get(i) + ")");
    }
    return "(define-fun "
        + Printer.symbol(symbol.name())
        + parameters
        + symbol.type()
        + " "
        + (types.isEmpty() ? value(symbol) : body(symbol))
        + ")";
  }

  private String body(Expr function) {
    List<Type> types = function.parameters();
    StringBuilder out = new StringBuilder();
    int open = 0;
    for (Map.Entry<List<BigInteger>, BigInteger> entry : model.table(function).entrySet()) {
      if (entry.getValue().signum() != 0) {
        StringJoiner tests =
            types.size() > 1 ? new StringJoiner(" ", "(and ", ")") : new StringJoiner("");
        for (int i = 0; i < types.size(); i++) {
          tests.add("(= x!" + i + " " + value(types.get(i), entry.getKey().get(i)) + ")");
        }
        out.append("(ite ")
            .append(tests)
            .append(' ')
            .append(value(function.type(), entry.getValue()))
            .append(' ');
        open++;
      }
    }
    return out + value(function.type(), ZERO) + ")".repeat(open);
  }
}
