package org.parikhsmt.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The text of one term. A shared subterm is named by a {@code let} at the top of the outermost
 * scope in which its variables mean what they should: the whole term, or a quantifier's body.
 */
final class TermText {
  /** Marks the point at which a term is written out although it has a name. */
  private record Definition(Expr term) {}

  private final StringBuilder out = new StringBuilder();

  /** Terms, text, {@link Definition}s and steps to run, next first. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private final Map<Expr, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** The names of the free symbols, and of the variables of the open quantifiers. */
  private final Set<String> visible = new HashSet<>();

  private final Set<Expr> shared = new HashSet<>();

  /** Tracks the variables that are bound somewhere; null if there are none. */
  private final @Nullable FreeVariables free;

  /** For each variable that is bound somewhere, the named terms in which it is free. */
  private final Map<Expr, List<Expr>> dependants = new HashMap<>();

  private int serial;

  TermText(Expr root) {
    List<Expr> subterms = Walk.subterms(List.of(root));
    Set<Expr> bound = FreeVariables.boundIn(subterms);
    free = bound.isEmpty() ? null : new FreeVariables(bound::contains);
    Set<Expr> used = new HashSet<>();
    for (Expr e : subterms) {
      if (e.op() == Op.VARIABLE || e.op() == Op.FUNCTION) {
        taken.add(e.name());
      } else if (e.isConstant() && e.sort().isEnumeration()) {
        visible.add(e.sort().constructors().get(e.value().code().intValueExact()));
      }
      for (Expr arg : e.args) {
        if (arg.arity() > 0 && !used.add(arg)) {
          shared.add(arg);
        }
      }
    }
    taken.addAll(visible);
    if (root.contains(Trait.QUANTIFIER)) {
      Walk.symbols(List.of(root)).forEach(symbol -> visible.add(symbol.name()));
    }
    openScope(root);
    while (!pending.isEmpty()) {
      write(pending.pop());
    }
  }

  private void write(Object item) {
    if (item instanceof Runnable step) {
      step.run();
    } else if (item instanceof Definition definition) {
      spell(definition.term());
    } else if (!(item instanceof Expr e)) {
      out.append(item);
    } else if (names.containsKey(e)) {
      out.append(names.get(e));
    } else {
      spell(e);
    }
  }

  private void spell(Expr e) {
    if (e.arity() == 0) {
      out.append(Printer.head(e));
    } else if (e.isQuantifier()) {
      bind(e);
    } else {
      out.append('(').append(Printer.head(e));
      pending.push(")");
      for (int i = e.arity() - 1; i >= 0; i--) {
        pending.push(e.arg(i));
        pending.push(i == 0 && e.op() == Op.APPLY ? "" : " ");
      }
    }
  }

  private void openScope(Expr root) {
    List<Expr> named = nameable(root);
    pending.push((Runnable) () -> named.forEach(names::remove));
    pending.push(")".repeat(named.size()));
    pending.push(root);
    List<String> chosen = new ArrayList<>();
    named.forEach(unused -> chosen.add(freshName("?t")));
    for (int i = named.size() - 1; i >= 0; i--) {
      Expr e = named.get(i);
      String name = chosen.get(i);
      pending.push((Runnable) () -> define(e, name));
      pending.push(")) ");
      pending.push(new Definition(e));
      pending.push("(let ((" + name + " ");
    }
  }

  /** The shared subterms without a name that can be defined at the top of a scope, inner first. */
  private List<Expr> nameable(Expr root) {
    List<Expr> order = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    Set<Expr> boundInside = new HashSet<>();
    Walk.postOrder(
        root,
        e -> shared.isEmpty() || seen.contains(e) || names.containsKey(e),
        e -> {
          seen.add(e);
          order.add(e);
          boundInside.addAll(e.isQuantifier() ? e.boundVariables() : List.of());
        });
    // What is reached without passing a quantifier has the scope's own variables.
    Set<Expr> direct = new HashSet<>(List.of(root));
    for (int i = order.size() - 1; i >= 0 && !boundInside.isEmpty(); i--) {
      if (direct.contains(order.get(i)) && !order.get(i).isQuantifier()) {
        direct.addAll(order.get(i).args());
      }
    }
    order.removeIf(
        e ->
            !shared.contains(e)
                || e.equals(root)
                || !(direct.contains(e) || Collections.disjoint(boundInside, dependencies(e))));
    return order;
  }

  private List<Expr> dependencies(Expr e) {
    return free == null ? List.of() : free.of(e);
  }

  private void define(Expr e, String name) {
    names.put(e, name);
    for (Expr variable : dependencies(e)) {
      dependants.computeIfAbsent(variable, unused -> new ArrayList<>()).add(e);
    }
  }

  private String freshName(String stem) {
    String name;
    do {
      name = stem + serial++;
    } while (taken.contains(name));
    return name;
  }

  /** Inside, the names of terms that mention an outer variable of the same identity are void. */
  private void bind(Expr quantifier) {
    Map<Expr, String> hidden = new HashMap<>();
    List<String> introduced = new ArrayList<>();
    StringJoiner list = new StringJoiner(" ", "(" + Printer.head(quantifier) + " (", ") ");
    for (Expr variable : quantifier.boundVariables()) {
      dependants.getOrDefault(variable, List.of()).forEach(e -> hide(e, hidden));
      hide(variable, hidden);
      String name =
          visible.contains(variable.name()) ? freshName(variable.name() + "!") : variable.name();
      visible.add(name);
      introduced.add(name);
      names.put(variable, Printer.symbol(name));
      list.add("(" + Printer.symbol(name) + " " + variable.sort() + ")");
    }
    out.append(list);
    pending.push(
        (Runnable)
            () -> {
              introduced.forEach(visible::remove);
              quantifier.boundVariables().forEach(names::remove);
              names.putAll(hidden);
            });
    pending.push(")");
    openScope(quantifier.body());
  }

  private void hide(Expr e, Map<Expr, String> hidden) {
    String name = names.remove(e);
    if (name != null) {
      hidden.put(e, name);
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
