package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.SortException;
import org.parikhsmt.term.Unsupported;

/** The grammar's actions for the sorts of one command. */
final class SortBuilder {
  private static final int MOST_PARAMETERS = 1000;

  private final Context context;
  private final Scoped<SortTerm.Alias> aliases;

  private final Chunk chunk;
  private final Map<String, SortTerm> parameters = new HashMap<>();

  SortBuilder(Context context, Chunk chunk) {
    this.context = context;
    aliases = context.sorts;

    this.chunk = chunk;
  }

  void parameter(Token symbol) {
    String name = symbol.getText();
    if (parameters.put(name, SortTerm.parameter(parameters.size())) != null) {
      throw chunk.malformed(symbol, "the parameter " + Text.name(name) + " occurs twice");
    }
  }

  /** Z3 lets an arity of 0 be left out. */
  Command declare(Token name, @Nullable Token numeral) {
    BigInteger arity = numeral == null ? ZERO : Numerals.value(numeral, 0, chunk);
    if (numeral != null && arity.compareTo(BigInteger.valueOf(MOST_PARAMETERS)) > 0) {
      throw chunk.malformed(numeral, "a sort takes at most " + MOST_PARAMETERS + " arguments");
    }
    List<SortTerm> all = new ArrayList<>();
    while (all.size() < arity.intValue()) {
      all.add(SortTerm.parameter(all.size()));
    }
    return define(name, all.size(), SortTerm.declared(name.getText(), all));
  }

  private static Command define(Token name, int arity, SortTerm body) {
    return new Command.DefineSort(name, new SortTerm.Alias(arity, body));
  }

  Command define(Token name, SortTerm body) {
    return define(name, parameters.size(), body);
  }

  /** Declares a constant or a function. */
  Command declare(Token name, List<SortTerm> takes, SortTerm result) {
    context.heap.charge();
    List<Sort> types = new ArrayList<>();
    for (int i = 0; i <= takes.size(); i++) {
      SortTerm sort = i < takes.size() ? takes.get(i) : result;
      Sort type = sort.sort();
      if (type == null) {
        return new Command.Define(name, new Meaning.Foreign(refusal(name, sort)));
      }
      types.add(type);
    }
    Expr symbol =
        context.exprs.declare(
            name.getText(), types.subList(0, takes.size()), types.get(takes.size()));
    return new Command.Define(name, new Meaning.Value(symbol, Meaning.Source.DECLARED));
  }

  static String refusal(Token name, SortTerm sort) {
    return Unsupported.outside(
        "the sort " + Text.shown(sort.name()) + " of " + Text.name(name.getText()));
  }

  SortTerm indexed(Token symbol, Token index, boolean alone) {
    if (!symbol.getText().equals("BitVec")) {
      return SortTerm.foreign(symbol.getText());
    } else if (!alone || index.getType() != SmtLibParser.NUMERAL) {
      throw chunk.malformed(index, "'BitVec' takes one numeral as its index");
    }
    return SortTerm.of(Literals.wordSort(Numerals.value(index, 0, chunk), index, chunk));
  }

  SortTerm apply(Token symbol, List<SortTerm> arguments) {
    String name = symbol.getText();
    SortTerm simple =
        name.equals("Int")
            ? SortTerm.of(Sort.INT)
            : name.equals("Bool") ? SortTerm.of(Sort.BOOL) : parameters.get(name);
    if (simple != null) {
      checkArity(symbol, 0, arguments.size());
      return simple;
    }
    SortTerm.Alias alias = aliases.get(name);
    if (alias != null) {
      checkArity(symbol, alias.arity(), arguments.size());
      return alias.body().applied(arguments);
    }
    if (name.equals("Real")) {
      checkArity(symbol, 0, arguments.size());
      return SortTerm.of(Sort.REAL);
    } else if (name.equals("Array") && arguments.size() <= 2) {
      checkArity(symbol, 2, arguments.size());
      return SortTerm.array(arguments);
    } else if (OtherTheories.hasSort(name)) {
      return SortTerm.foreign(name);
    }
    List<String> known = new ArrayList<>(List.of("Int", "Bool"));
    known.addAll(aliases.names());
    throw chunk.malformed(symbol, "unknown sort " + Text.name(name) + Spelling.hint(name, known));
  }

  private void checkArity(Token symbol, int wanted, int given) {
    if (wanted >= 0 && wanted != given) {
      throw chunk.malformed(
          symbol,
          "the sort "
              + SortException.arity(Text.name(symbol.getText()), wanted, given).getMessage());
    }
  }
}
