package org.parikhsmt.fuzz.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts a model's functions, and its elements of declared sorts, in place of their declarations. */
public final class Interpretation {
  /** The elements that the model names, by sort. */
  private final Map<String, Set<String>> elements = new LinkedHashMap<>();

  private Interpretation() {}

  /**
   * A symbol that the model leaves out gets the first value of its sort, so that Z3 has nothing to
   * choose.
   */
  public static Check of(Check query, Map<String, Sexp> model) {
    Interpretation interpretation = new Interpretation();
    List<Sexp> rest =
        query.definitions().stream().map(command -> interpretation.define(command, model)).toList();
    List<Sexp> definitions = new ArrayList<>();
    List<Sexp> formulas = new ArrayList<>(query.anonymous());
    for (Sexp command : rest) {
      definitions.add(command);
      List<Sexp> own =
          command.head().equals("declare-sort")
              ? interpretation.elements.getOrDefault(command.get(1).symbol(), Set.of()).stream()
                  .map(Sexp::atom)
                  .toList()
              : List.of();
      own.forEach(element -> definitions.add(Sexp.call("declare-const", element, command.get(1))));
      if (own.size() > 1) {
        formulas.add(Sexp.call("distinct", own));
      }
    }
    return new Check(
        definitions,
        formulas,
        query.names(),
        query.assumptions(),
        query.objectives(),
        query.mayOmit());
  }

  private Sexp define(Sexp command, Map<String, Sexp> model) {
    boolean constant = command.head().equals("declare-const");
    if (!(constant || command.head().equals("declare-fun"))
        || Set.of("Int", "Bool").contains(CommandList.declaredSort(command))) {
      return command;
    }
    Sexp sort = command.get(constant ? 2 : 3);
    List<Sexp> parameters = new ArrayList<>();
    command
        .get(constant ? 3 : 2)
        .items()
        .forEach(taken -> parameters.add(Sexp.call("x!" + parameters.size(), taken)));
    Sexp value =
        model.getOrDefault(
            command.get(1).symbol(),
            switch (sort.symbol()) {
              case "Int" -> Sexp.number(0);
              case "Bool" -> Sexp.atom("false");
              default -> Sexp.call("as", Sexp.atom("@" + sort.symbol()), sort);
            });
    return (value.head().equals("define-fun")
            ? value
            : Sexp.call("define-fun", command.get(1), Sexp.list(parameters), sort, value))
        .rewrite(this::name);
  }

  private Sexp name(Sexp term) {
    if (!term.head().equals("as")) {
      return term;
    }
    String element = "|element " + term.get(1).symbol() + "|";
    elements.computeIfAbsent(term.get(2).symbol(), sort -> new LinkedHashSet<>()).add(element);
    return Sexp.atom(element);
  }
}
