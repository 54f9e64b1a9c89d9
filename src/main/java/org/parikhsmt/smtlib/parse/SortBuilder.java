package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Type;

/** The grammar's actions for the sorts of one command. */
final class SortBuilder {
  private final Scoped<SortTerm.Alias> aliases;
  private final boolean declaresSorts;
  private final Chunk chunk;
  private final Map<String, SortTerm> parameters = new HashMap<>();

  SortBuilder(Context context, Chunk chunk) {
    aliases = context.sorts;
    declaresSorts = context.known == null;
    this.chunk = chunk;
  }

  void parameter(Token symbol) {
    String name = symbol.getText();
    if (parameters.put(name, new SortTerm(name, null, parameters.size())) != null) {
      throw chunk.malformed(symbol, "the parameter " + Text.name(name) + " occurs twice");
    }
  }

  /** The Java API, which reads scripts too, has no terms of declared sorts. */
  Command declare(Token name) {
    Type type = declaresSorts ? Type.declared(Printer.symbol(name.getText())) : null;
    return new Command.DefineSort(
        name, new SortTerm.Alias(-1, new SortTerm(name.getText(), type, -1)));
  }

  Command define(Token name, SortTerm body) {
    return new Command.DefineSort(name, new SortTerm.Alias(parameters.size(), body));
  }

  SortTerm indexed(Token symbol) {
    return SortTerm.foreign(symbol.getText());
  }

  SortTerm apply(Token symbol, List<SortTerm> arguments) {
    String name = symbol.getText();
    SortTerm simple =
        name.equals("Int")
            ? SortTerm.INT
            : name.equals("Bool") ? SortTerm.BOOL : parameters.get(name);
    if (simple != null) {
      checkArity(symbol, 0, arguments.size());
      return simple;
    }
    SortTerm.Alias alias = aliases.get(name);
    if (alias != null) {
      checkArity(symbol, alias.arity(), arguments.size());
      return alias.arity() < 0
          ? alias.body().applied(arguments)
          : alias.body().parameter() < 0 ? alias.body() : arguments.get(alias.body().parameter());
    }
    if (OtherTheories.hasSort(name)) {
      return name.equals("Real") ? SortTerm.REAL : SortTerm.foreign(name);
    }
    List<String> known = new ArrayList<>(List.of("Int", "Bool"));
    known.addAll(aliases.names());
    throw chunk.malformed(symbol, "unknown sort " + Text.name(name) + Spelling.hint(name, known));
  }

  private void checkArity(Token symbol, int wanted, int given) {
    if (wanted >= 0 && wanted != given) {
      throw chunk.malformed(symbol, "the sort " + Operators.arity(symbol.getText(), wanted, given));
    }
  }
}
