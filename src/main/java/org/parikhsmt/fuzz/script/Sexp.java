package org.parikhsmt.fuzz.script;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An immutable atom or list. Not a record, because structural equality would recurse on the depth
 * of a user's term.
 */
public final class Sexp {
  private final String atom;
  private final List<Sexp> items;

  private Sexp(String atom, List<Sexp> items) {
    this.atom = atom;
    this.items = items;
  }

  /** A token, spelled as in the text and so never empty. */
  public static Sexp atom(String token) {
    return new Sexp(token, List.of());
  }

  public static Sexp list(List<Sexp> items) {
    return new Sexp("", List.copyOf(items));
  }

  public static Sexp call(String head, Sexp... arguments) {
    return call(head, List.of(arguments));
  }

  public static Sexp call(String head, List<Sexp> arguments) {
    List<Sexp> items = new ArrayList<>(List.of(atom(head)));
    items.addAll(arguments);
    return list(items);
  }

  public static Sexp number(BigInteger value) {
    Sexp digits = atom(value.abs().toString());
    return value.signum() < 0 ? call("-", digits) : digits;
  }

  public static Sexp number(long value) {
    return number(BigInteger.valueOf(value));
  }

  public boolean isAtom() {
    return !atom.isEmpty();
  }

  /** The token without the bars of a quoted symbol; empty for a list. */
  public String symbol() {
    return atom.startsWith("|") ? atom.substring(1, atom.length() - 1) : atom;
  }

  /** The items of a list; none for an atom. */
  public List<Sexp> items() {
    return items;
  }

  public int size() {
    return items.size();
  }

  /** An item; past the end, the empty list, which lets callers probe the shape of bad input. */
  public Sexp get(int index) {
    return index < items.size() ? items.get(index) : list(List.of());
  }

  /** The token that opens a list; otherwise empty. */
  public String head() {
    return items.isEmpty() ? "" : items.get(0).atom;
  }

  /** The items after the first. */
  public List<Sexp> arguments() {
    return items.isEmpty() ? items : items.subList(1, items.size());
  }

  public boolean isNumeral() {
    return isAtom() && atom.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** The value of a numeral or of a negated numeral. */
  public Optional<BigInteger> asNumber() {
    if (size() == 2 && head().equals("-") && get(1).isNumeral()) {
      return Optional.of(new BigInteger(get(1).atom).negate());
    }
    return isNumeral() ? Optional.of(new BigInteger(atom)) : Optional.empty();
  }

  public Sexp with(int index, Sexp item) {
    List<Sexp> changed = new ArrayList<>(items);
    changed.set(index, item);
    return list(changed);
  }

  public Sexp without(int index) {
    List<Sexp> changed = new ArrayList<>(items);
    changed.remove(index);
    return list(changed);
  }

  /** Applies a rule to every node, from the leaves up. */
  public Sexp rewrite(UnaryOperator<Sexp> rule) {
    record Open(Sexp node, List<Sexp> done) {}
    Deque<Open> stack = new ArrayDeque<>(List.of(new Open(this, new ArrayList<>())));
    while (true) {
      Open top = stack.element();
      if (top.done().size() < top.node().size()) {
        stack.push(new Open(top.node().get(top.done().size()), new ArrayList<>()));
        continue;
      }
      stack.pop();
      Sexp result = rule.apply(top.node().isAtom() ? top.node() : list(top.done()));
      if (stack.isEmpty()) {
        return result;
      }
      stack.element().done().add(result);
    }
  }

  @Override
  public String toString() {
    if (isAtom()) {
      return atom;
    }
    StringBuilder text = new StringBuilder("(");
    Deque<Iterator<Sexp>> stack = new ArrayDeque<>(List.of(items.iterator()));
    while (!stack.isEmpty()) {
      if (!stack.element().hasNext()) {
        stack.pop();
        text.append(')');
        continue;
      }
      Sexp next = stack.element().next();
      if (text.charAt(text.length() - 1) != '(') {
        text.append(' ');
      }
      if (next.isAtom()) {
        text.append(next.atom);
      } else {
        text.append('(');
        stack.push(next.items.iterator());
      }
    }
    return text.toString();
  }
}
