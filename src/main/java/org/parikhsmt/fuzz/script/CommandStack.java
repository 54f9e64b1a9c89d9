package org.parikhsmt.fuzz.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Follows push, pop and reset through a script, to know what is in force at each check. */
final class CommandStack {
  private enum Kind {
    DEFINITION,
    ANONYMOUS,
    NAME,
    OBJECTIVE
  }

  private record Entry(Kind kind, Sexp text, BigInteger level) {}

  private final List<Entry> entries = new ArrayList<>();
  private BigInteger level = BigInteger.ZERO;
  private boolean globalDeclarations;
  private boolean mayRedeclare;
  private List<Sexp> priority = List.of();

  void apply(Sexp command) {
    BigInteger count = command.get(1).asNumber().orElse(BigInteger.ONE);
    switch (command.head()) {
      case "assert" -> assertion(command.get(1));
      case "minimize", "maximize", "assert-soft" ->
          entries.add(new Entry(Kind.OBJECTIVE, command, level));
      case "push" -> level = level.add(count);
      case "pop" -> {
        if (count.compareTo(level) <= 0) {
          popTo(level.subtract(count));
        }
      }
      case "reset-assertions" -> {
        // Scripts differ on whether declarations survive this, so allow for both.
        popTo(BigInteger.ZERO);
        entries.removeIf(entry -> entry.kind() != Kind.DEFINITION);
        mayRedeclare = true;
      }
      case "reset" -> {
        entries.clear();
        level = BigInteger.ZERO;
        globalDeclarations = false;
        priority = List.of();
        mayRedeclare = false;
      }
      default -> {
        if (CommandList.sets(command, ":opt.priority")) {
          priority = List.of(command);
        } else if (CommandList.sets(command, ":global-declarations")) {
          globalDeclarations = command.get(2).symbol().equals("true");
        } else if (command.head().startsWith("declare-") || command.head().startsWith("define-")) {
          define(command);
        }
      }
    }
  }

  Check query(List<Sexp> assumptions) {
    List<Sexp> objectives = all(Kind.OBJECTIVE);
    Check query =
        new Check(
            all(Kind.DEFINITION),
            all(Kind.ANONYMOUS),
            all(Kind.NAME),
            assumptions,
            objectives.isEmpty()
                ? objectives
                : Stream.concat(priority.stream(), objectives.stream()).toList(),
            false);
    return mayRedeclare ? withoutUnusedSymbols(query) : query;
  }

  /**
   * What {@code reset-assertions} may have dropped is in force only if the script goes on using it.
   */
  private static Check withoutUnusedSymbols(Check query) {
    Set<String> used = new HashSet<>();
    UnaryOperator<Sexp> note =
        node -> {
          used.add(node.symbol());
          return node;
        };
    query.anonymous().forEach(formula -> formula.rewrite(note));
    query.optional().forEach(formula -> formula.rewrite(note));
    query.objectives().forEach(command -> command.rewrite(note));
    List<Sexp> needed = new ArrayList<>();
    for (int i = query.definitions().size() - 1; i >= 0; i--) {
      Sexp definition = query.definitions().get(i);
      if (used.contains(definition.get(1).symbol())) {
        needed.add(0, definition.rewrite(note));
      }
    }
    return new Check(
        needed, query.anonymous(), query.names(), query.assumptions(), query.objectives(), true);
  }

  private void assertion(Sexp formula) {
    if (formula.head().equals("!") && formula.get(2).symbol().equals(":named")) {
      Sexp name = formula.get(3);
      define(
          Sexp.call("define-fun", name, Sexp.list(List.of()), Sexp.atom("Bool"), formula.get(1)));
      entries.add(new Entry(Kind.NAME, name, level));
    } else {
      entries.add(new Entry(Kind.ANONYMOUS, formula, level));
    }
  }

  private void define(Sexp command) {
    if (mayRedeclare) {
      String name = command.get(1).symbol();
      entries.removeIf(e -> e.kind() == Kind.DEFINITION && e.text().get(1).symbol().equals(name));
    }
    entries.add(new Entry(Kind.DEFINITION, command, globalDeclarations ? BigInteger.ZERO : level));
  }

  private void popTo(BigInteger target) {
    level = target;
    entries.removeIf(entry -> entry.level().compareTo(target) > 0);
  }

  private List<Sexp> all(Kind kind) {
    return entries.stream().filter(entry -> entry.kind() == kind).map(Entry::text).toList();
  }
}
