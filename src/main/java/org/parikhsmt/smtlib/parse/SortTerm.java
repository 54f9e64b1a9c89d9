package org.parikhsmt.smtlib.parse;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Sort;

/**
 * A sort as a script wrote it, with aliases resolved.
 *
 * @param name its outermost symbol
 * @param sort the sort, if it is Int or Bool
 * @param parameter which parameter of a {@code define-sort} it is, or -1
 */
record SortTerm(String name, @Nullable Sort sort, int parameter) {
  static final SortTerm INT = new SortTerm("Int", Sort.INT, -1);
  static final SortTerm BOOL = new SortTerm("Bool", Sort.BOOL, -1);

  /** What a sort symbol stands for. An arity of -1 fits any number of arguments. */
  record Alias(int arity, SortTerm body) {}

  static SortTerm foreign(String name) {
    return new SortTerm(name, null, -1);
  }
}
