package org.parikhsmt;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Printer;

/** The set of values that an {@link Expression} ranges over. Later releases may add sorts. */
public final class Sort {
  /** True and false. */
  public static final Sort BOOL = new Sort(org.parikhsmt.term.Sort.BOOL);

  /** The integers. */
  public static final Sort INT = new Sort(org.parikhsmt.term.Sort.INT);

  /** The real numbers. */
  public static final Sort REAL = new Sort(org.parikhsmt.term.Sort.REAL);

  final org.parikhsmt.term.Sort sort;

  Sort(org.parikhsmt.term.Sort sort) {
    this.sort = sort;
  }

  /**
   * Names a set of which nothing is known but that it is not empty. Its members can be compared for
   * equality, and be the arguments and results of functions.
   *
   * @param name any text that SMT-LIB can quote, but the name of a built-in sort
   * @param parameters other sorts, which only serve to tell this one from others of its name
   * @return the sort, which is equal to every other of that name and those parameters
   * @throws IllegalArgumentException if the name is not allowed
   */
  public static Sort declared(String name, Sort... parameters) {
    if (!Printer.isWritable(name) || List.of("Bool", "Int", "Real").contains(name)) {
      throw new IllegalArgumentException("SMT-LIB cannot declare a sort named " + name);
    }
    return new Sort(
        org.parikhsmt.term.Sort.declared(
            name, Arrays.stream(parameters).map(parameter -> parameter.sort).toList()));
  }

  /**
   * Gives the name.
   *
   * @return the outermost symbol, without quoting bars
   */
  public String name() {
    return sort.name();
  }

  /**
   * Takes the sort apart.
   *
   * @return the sorts that its name is applied to
   */
  public List<Sort> parameters() {
    return sort.parameters().stream().map(Sort::new).toList();
  }

  /**
   * Tells a declared sort from a built-in one.
   *
   * @return whether {@link #declared} or {@code declare-sort} made it
   */
  public boolean isDeclared() {
    return sort.isDeclared();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sort that && sort.equals(that.sort);
  }

  @Override
  public int hashCode() {
    return sort.hashCode();
  }

  /** The sort as SMT-LIB writes it. */
  @Override
  public String toString() {
    return sort.toString();
  }
}
