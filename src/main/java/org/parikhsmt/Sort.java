package org.parikhsmt;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.TooLarge;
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
    checkName(name);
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

  /**
   * Gives a sort of arrays, which {@code select} reads and {@code store} changes; see {@link
   * Operation#named}.
   *
   * @param index the sort of their indices
   * @param element the sort of their elements
   * @return the sort, whose {@link #parameters} are those two
   */
  public static Sort array(Sort index, Sort element) {
    return new Sort(org.parikhsmt.term.Sort.array(index.sort, element.sort));
  }

  /**
   * Gives a sort whose members are some names. {@link Terms#member} makes a constant for each.
   *
   * @param name the name of the sort, as for {@link #declared}
   * @param members at least one name that SMT-LIB can quote, each once
   * @return the sort, which is equal to every other of that name and those members
   * @throws IllegalArgumentException if a name is not allowed
   */
  public static Sort enumeration(String name, List<String> members) {
    checkName(name);
    members.forEach(Symbols::checkName);
    if (members.isEmpty() || new HashSet<>(members).size() < members.size()) {
      throw new IllegalArgumentException("an enumeration needs at least one member, and each once");
    }
    return new Sort(org.parikhsmt.term.Sort.enumeration(name, members));
  }

  /**
   * Gives a sort of machine words. {@link Operation#named} has their operators, such as {@code
   * bvadd}.
   *
   * @param width the number of bits, from 1 to 65,536
   * @return the sort
   * @throws IllegalArgumentException for any other width
   */
  public static Sort bitVector(int width) {
    try {
      return new Sort(org.parikhsmt.term.Sort.word(width));
    } catch (TooLarge e) {
      throw new IllegalArgumentException(e.reason, e);
    }
  }

  /**
   * Tells a sort of bit-vectors from any other.
   *
   * @return whether it is one
   */
  public boolean isBitVector() {
    return sort.isWord();
  }

  /**
   * Gives the width of a bit-vector.
   *
   * @return its number of bits
   * @throws IllegalStateException for any other sort
   */
  public int width() {
    if (!isBitVector()) {
      throw new IllegalStateException(this + " has no width");
    }
    return sort.width();
  }

  private static void checkName(String name) {
    if (!Printer.isWritable(name) || List.of("Bool", "Int", "Real").contains(name)) {
      throw new IllegalArgumentException("SMT-LIB cannot declare a sort named " + name);
    }
  }

  /**
   * Tells a sort of arrays from any other.
   *
   * @return whether it is one
   */
  public boolean isArray() {
    return sort.isArray();
  }

  /**
   * Lists the members of an enumeration.
   *
   * @return their names, in order; none for any other sort
   */
  public List<String> members() {
    return sort.constructors();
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
