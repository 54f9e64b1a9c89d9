package org.parikhsmt.term;

import org.jspecify.annotations.Nullable;

/**
 * A sort as a script sees it. The elements of a declared sort are integers to the solver: no
 * formula without quantifiers can tell, as it can only compare them for equality.
 */
public final class Type {
  public static final Type BOOL = new Type("Bool", Sort.BOOL, false);
  public static final Type INT = new Type("Int", Sort.INT, false);

  /** Only in a term that is being read. It passes for Int until its fractions are cleared. */
  public static final Type REAL = new Type("Real", Sort.INT, false);

  private final String text;
  final Sort sort;
  private final boolean declared;

  private Type(String text, Sort sort, boolean declared) {
    this.declared = declared;
    this.text = text;
    this.sort = sort;
  }

  /** The sort that SMT-LIB writes like this. */
  public static Type declared(String text) {
    return new Type(text, Sort.INT, true);
  }

  public static Type of(Sort sort) {
    return sort == Sort.BOOL ? BOOL : INT;
  }

  public boolean isDeclared() {
    return declared;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type type && text.equals(type.text) && declared == type.declared;
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** As SMT-LIB writes it. */
  @Override
  public String toString() {
    return text;
  }
}
