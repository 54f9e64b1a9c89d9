package org.parikhsmt.fuzz.script;

import java.util.ArrayList;
import java.util.HashSet;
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
    Set<String> closed = new HashSet<>();
    for (Sexp entry : model.values()) {
      if (entry.head().equals("declare-fun")) {
        closed.add(entry.get(3).symbol());
        interpretation.name(Sexp.call("as", entry.get(1), entry.get(3)));
      }
    }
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
      if (!own.isEmpty() && closed.contains(command.get(1).symbol())) {
        formulas.add(noOthers(command.get(1), own));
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

  private static Sexp noOthers(Sexp sort, List<Sexp> members) {
    Sexp any = Sexp.atom("|any element|");
    return Sexp.call(
        "forall",
        Sexp.list(List.of(Sexp.list(List.of(any, sort)))),
        Sexp.call("or", members.stream().map(member -> Sexp.call("=", any, member)).toList()));
  }

  private Sexp define(Sexp command, Map<String, Sexp> model) {
    boolean constant = command.head().equals("declare-const");
    if (!(constant || command.head().equals("declare-fun"))
        || Set.of("Int", "Bool").contains(CommandList.declaredSort(command))) {
      return command;
    }
    Sexp sort = command.get(constant ? 2 : 3);
    List<Sexp> parameters = CommandList.parameters(command);
    Sexp value =
        model.getOrDefault(
            command.get(1).symbol(),
            switch (sort.symbol()) {
              case "Int" -> Sexp.number(0);
              case "Real" -> Sexp.atom("0.0");
              case "Bool" -> Sexp.atom("false");
              default -> Sexp.call("as", Sexp.atom("@" + sort.symbol()), sort);
            });
    return (value.head().equals("define-fun")
            ? value
            : Sexp.call("define-fun", command.get(1), Sexp.list(parameters), sort, value))
        .rewrite(this::name);
  }

  private Sexp name(Sexp term) {
    if (!term.head().equals("as") || term.get(1).symbol().equals("const")) {
      return term;
    }
    String element = "|element " + term.get(1).symbol() + "|";
    elements.computeIfAbsent(term.get(2).symbol(), sort -> new LinkedHashSet<>()).add(element);
    return Sexp.atom(element);
  }
}
