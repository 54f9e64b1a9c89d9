package org.parikhsmt.fuzz.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes each constant array with few indices as a store at every one of them. Z3 needs that: it
 * finds {@code (store (const 1) true 0)} equal to {@code (const 0)} over the index sort Bool.
 */
public final class FiniteArrays {
  private static final int MOST_INDICES = 32;

  private final Map<String, List<Sexp>> members =
      new HashMap<>(Map.of("Bool", List.of(Sexp.atom("false"), Sexp.atom("true"))));
  private final Set<String> declared = new HashSet<>();
  private final List<Sexp> commands = new ArrayList<>();

  private FiniteArrays() {}

  public static CommandList spelledOut(CommandList script) {
    FiniteArrays arrays = new FiniteArrays();
    for (Sexp command : script.commands()) {
      if (command.head().equals("declare-datatypes") && command.get(1).size() == 1) {
        arrays.members.put(
            command.get(1).get(0).head(),
            command.get(2).get(0).items().stream().map(member -> member.get(0)).toList());
      }
      Sexp rewritten = command.rewrite(arrays::stores);
      arrays.commands.add(rewritten);
    }
    return new CommandList(arrays.commands);
  }

  private Sexp stores(Sexp term) {
    Sexp operator = term.get(0);
    if (!operator.head().equals("as") || !operator.get(1).symbol().equals("const")) {
      return term;
    }
    Sexp sort = operator.get(2);
    List<Sexp> indices = values(sort.get(1));
    Sexp array = indices.isEmpty() ? term : base(sort);
    for (Sexp index : indices) {
      array = Sexp.call("store", array, index, term.get(1));
    }
    return array;
  }

  /** Some array of the sort, to be overwritten. */
  private Sexp base(Sexp sort) {
    Sexp array = Sexp.atom("cells!" + sort.toString().replaceAll("[() ]", "."));
    if (declared.add(sort.toString())) {
      commands.add(Sexp.call("declare-fun", array, Sexp.list(List.of()), sort));
    }
    return array;
  }

  /** None for a sort with many. */
  private List<Sexp> values(Sexp sort) {
    if (sort.head().equals("Array")) {
      return arrays(sort, values(sort.get(1)), values(sort.get(2)));
    } else if (!sort.head().equals("_")) {
      return members.getOrDefault(sort.toString(), List.of());
    }
    double count = Math.pow(2, sort.get(2).asNumber().orElseThrow().intValue());
    return IntStream.range(0, count <= MOST_INDICES ? (int) count : 0)
        .mapToObj(value -> Sexp.call("_", Sexp.atom("bv" + value), sort.get(2)))
        .toList();
  }

  private List<Sexp> arrays(Sexp sort, List<Sexp> indices, List<Sexp> elements) {
    if (indices.isEmpty() || Math.pow(elements.size(), indices.size()) > MOST_INDICES) {
      return List.of();
    }
    List<Sexp> all = List.of(base(sort));
    for (Sexp index : indices) {
      all =
          all.stream()
              .flatMap(array -> elements.stream().map(e -> Sexp.call("store", array, index, e)))
              .toList();
    }
    return all;
  }
}
