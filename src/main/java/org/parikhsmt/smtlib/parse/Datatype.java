package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;

/**
 * A datatype while it is being read. Only an enumeration is supported; the use of any other is
 * refused by name.
 */
final class Datatype {
  final Token name;

  /** Its constructors and selectors. */
  final List<Token> functions = new ArrayList<>();

  /** Whether it has a parameter or a selector, or is no datatype but a sort parameter. */
  boolean foreign;

  Datatype(Token name) {
    this.name = name;
  }

  static Datatype parameter(Token name) {
    Datatype parameter = new Datatype(name);
    parameter.foreign = true;
    return parameter;
  }

  /** The next one that a {@code declare-datatypes} has announced. */
  static Datatype next(List<Datatype> announced, int count, Token at, Chunk chunk) {
    if (count >= announced.size()) {
      throw chunk.malformed(at, "there are more datatypes than names");
    }
    return announced.get(count);
  }

  void addSelector(Token selector) {
    functions.add(selector);
    foreign = true;
  }
}
