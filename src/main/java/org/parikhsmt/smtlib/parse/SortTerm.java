package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Sort;

/**
 * A sort as a script wrote it, with aliases resolved.
 *
 * @param name its outermost symbol
 * @param sort the sort, unless it belongs to a theory that Parikh does not have
 */
record SortTerm(String name, @Nullable Sort sort) {
  /** Aliases can double the spelling of a sort at each step. */
  private static final int LONGEST = 10_000;

  /** No script can write a name with a bar in it. */
  private static final String PARAMETER = "|";

  /** What a sort symbol stands for, in terms of its parameters. An arity of -1 fits any number. */
  record Alias(int arity, SortTerm body) {}

  static SortTerm of(Sort sort) {
    return new SortTerm(sort.name(), sort);
  }

  static SortTerm foreign(String name) {
    return new SortTerm(name, null);
  }

  static SortTerm parameter(int index) {
    return of(Sort.declared(PARAMETER + index, List.of()));
  }

  /** A declared sort with these parameters; foreign if one of them is. */
  static SortTerm declared(String name, List<SortTerm> parameters) {
    return compound(name, false, parameters);
  }

  /** The same for an array's index and element. */
  static SortTerm array(List<SortTerm> parameters) {
    return compound("Array", true, parameters);
  }

  private static SortTerm compound(String name, boolean array, List<SortTerm> parameters) {
    List<Sort> sorts = new ArrayList<>();
    long length = 0;
    for (SortTerm parameter : parameters) {
      if (parameter.sort == null || length > LONGEST) {
        return foreign(name);
      }
      sorts.add(parameter.sort);
      length += parameter.sort.toString().length();
    }
    return length > LONGEST
        ? foreign(name)
        : of(array ? Sort.array(sorts.get(0), sorts.get(1)) : Sort.declared(name, sorts));
  }

  /**
   * The same with each argument in place of its parameter. The limit on length bounds the depth.
   */
  SortTerm applied(List<SortTerm> arguments) {
    if (sort == null || arguments.isEmpty() || !(sort.isDeclared() || sort.isArray())) {
      return this;
    } else if (name.startsWith(PARAMETER)) {
      return arguments.get(Integer.parseInt(name.substring(1)));
    }
    List<SortTerm> parameters = new ArrayList<>();
    for (Sort parameter : sort.parameters()) {
      parameters.add(of(parameter).applied(arguments));
    }
    return compound(name, sort.isArray(), parameters);
  }
}
