package org.parikhsmt.term;

import java.util.List;
import java.util.function.UnaryOperator;

/** An operator was applied to the wrong number or sort of arguments, or to wrong indices. */
public final class SortException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The message, up to the sorts if it names any. */
  private final String opening;

  private final transient List<Sort> sorts;

  SortException(String message) {
    super(message);
    opening = message;
    sorts = List.of();
  }

  /** The name is quoted already, and the index counts from 0. */
  public SortException(String name, int index, Sort wanted, Sort given) {
    super(opening(name, index) + wanted + ", not " + given);
    opening = opening(name, index);
    sorts = List.of(wanted, given);
  }

  private static String opening(String name, int index) {
    return "argument " + (index + 1) + " of " + name + " must be ";
  }

  public static SortException arity(String name, int wanted, int given) {
    return new SortException(name + " takes " + arguments(wanted) + ", not " + given);
  }

  static String arguments(int count) {
    return count + (count == 1 ? " argument" : " arguments");
  }

  /** The message, with each sort, which a user has named, made fit to show. */
  public String describe(UnaryOperator<String> shown) {
    return sorts.isEmpty()
        ? opening
        : opening
            + shown.apply(sorts.get(0).toString())
            + ", not "
            + shown.apply(sorts.get(1).toString());
  }
}
