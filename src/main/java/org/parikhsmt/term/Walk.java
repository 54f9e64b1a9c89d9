package org.parikhsmt.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Traverses terms on an explicit stack. */
public final class Walk {
  private Walk() {}

  /**
   * Visits the subterms that are not yet done, arguments first and left to right. Visiting a term
   * must make it done.
   */
  public static void postOrder(Expr root, Predicate<Expr> done, Consumer<Expr> visit) {
    postOrder(root, Map.of(), done, visit);
  }

  /** The same, where a variable's definition counts as its argument. There must be no cycle. */
  public static void postOrder(
      Expr root, Map<Expr, Expr> definitions, Predicate<Expr> done, Consumer<Expr> visit) {
    if (done.test(root)) {
      return;
    }
    Expr[] path = new Expr[16];
    int[] nextArg = new int[16];
    int top = 0;
    path[0] = root;
    while (top >= 0) {
      Expr e = path[top];
      int index = nextArg[top]++;
      Expr arg = index < e.arity() ? e.arg(index) : index == 0 ? definitions.get(e) : null;
      if (arg == null) {
        visit.accept(e);
        top--;
        continue;
      }

      if (!done.test(arg)) {
        if (++top == path.length) {
          path = Arrays.copyOf(path, 2 * top);
          nextArg = Arrays.copyOf(nextArg, 2 * top);
        }
        path[top] = arg;
        nextArg[top] = 0;
      }
    }
  }

  /** Every distinct subterm of the roots, arguments before the terms that use them. */
  public static List<Expr> subterms(Collection<Expr> roots) {
    return subterms(roots, e -> true);
  }

  /** The same, without the terms that are not of interest and what only those contain. */
  public static List<Expr> subterms(Collection<Expr> roots, Predicate<Expr> ofInterest) {
    Set<Expr> seen = new HashSet<>();
    List<Expr> order = new ArrayList<>();
    for (Expr root : roots) {
      postOrder(
          root,
          e -> seen.contains(e) || !ofInterest.test(e),
          e -> {
            seen.add(e);
            order.add(e);
          });
    }
    return order;
  }

  /** The free variables and the functions of the roots, in order of first occurrence. */
  public static List<Expr> symbols(Collection<Expr> roots) {
    List<Expr> symbols = subterms(roots);
    boolean quantified = false;
    for (Expr root : roots) {
      quantified |= root.contains(Trait.QUANTIFIER);
    }
    if (quantified) {
      Set<Expr> bound = FreeVariables.boundIn(symbols);
      FreeVariables free = new FreeVariables(Set.copyOf(bound)::contains);
      roots.forEach(root -> free.of(root).forEach(bound::remove));
      symbols.removeIf(bound::contains);
    }
    symbols.removeIf(e -> e.op() != Op.VARIABLE && e.op() != Op.FUNCTION);
    return symbols;
  }

  /**
   * The first function, array or constant of a declared sort in the roots, in words; null if there
   * is none.
   */
  public static @Nullable String uninterpreted(Collection<Expr> roots) {
    for (Expr symbol : subterms(roots)) {
      if (symbol.op() == Op.FUNCTION) {
        return "the uninterpreted function " + Printer.symbol(symbol.name());
      } else if (symbol.sort().isDeclared()) {
        return "the declared sort " + symbol.sort();
      } else if (symbol.isArray()) {
        return "the array sort " + symbol.sort();
      }
    }
    return null;
  }

  /** The free variables of the roots, in order of first occurrence. */
  public static List<Expr> variables(Collection<Expr> roots) {
    List<Expr> variables = symbols(roots);
    variables.removeIf(e -> e.op() != Op.VARIABLE);
    return variables;
  }
}
