package org.parikhsmt.smtlib.parse;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Type;

/**
 * A sort as a script wrote it, with aliases resolved.
 *
 * @param name its outermost symbol
 * @param type the sort, unless it is outside the fragment
 * @param parameter which parameter of a {@code define-sort} it is, or -1
 */
record SortTerm(String name, @Nullable Type type, int parameter) {
  static final SortTerm INT = new SortTerm("Int", Type.INT, -1);
  static final SortTerm REAL = new SortTerm("Real", Type.REAL, -1);
  static final SortTerm BOOL = new SortTerm("Bool", Type.BOOL, -1);

  /** Aliases can double the spelling of a sort at each step. */
  private static final int LONGEST = 10_000;

  /** What a sort symbol stands for. An arity of -1 fits any number of arguments. */
  record Alias(int arity, SortTerm body) {}

  /** A declared sort with arguments is a sort of its own, if they are all known. */
  SortTerm applied(List<SortTerm> arguments) {
    StringJoiner text = new StringJoiner(" ", "(" + type + " ", ")");
    for (SortTerm argument : arguments) {
      if (type == null || argument.type == null || text.length() > LONGEST) {
        return foreign(name);
      }
      text.add(argument.type.toString());
    }
    return arguments.isEmpty() ? this : new SortTerm(name, Type.declared(text.toString()), -1);
  }

  /** The sort, if a variable can have it. Only terms and definitions can be Real. */
  @Nullable Type ofVariable() {
    return Type.REAL.equals(type) ? null : type;
  }

  static SortTerm foreign(String name) {
    return new SortTerm(name, null, -1);
  }
}
