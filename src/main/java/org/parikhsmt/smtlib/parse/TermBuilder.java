package org.parikhsmt.smtlib.parse;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Type;

/**
 * The grammar's actions for the terms of one command: a stack machine that resolves names and
 * checks sorts. It leaves the script's symbols as they are, so a command that fails changes
 * nothing.
 */
final class TermBuilder {
  private final Context context;
  private final Exprs exprs;
  private final Chunk chunk;
  private final Locals locals = new Locals();
  private final Definition definition;
  private final Map<String, Expr> labels = new LinkedHashMap<>();

  /** The symbol at which each term stopped being linear. */
  private final Map<Expr, Token> nonLinear = new HashMap<>();

  private Expr[] stack = new Expr[16];
  private int size;

  /** The name given last, which is the outermost one. */
  private @Nullable Token outerLabel;

  TermBuilder(Context context, Chunk chunk) {
    this.context = context;
    this.exprs = context.exprs;
    this.chunk = chunk;
    this.definition = new Definition(exprs, context.expander);
  }

  /** The terms that {@code :named} has given a name. */
  Map<String, Expr> labels() {
    return labels;
  }

  /** The symbol whose body is being read, if any. */
  @Nullable Token defining() {
    return definition.name;
  }

  void literal(Token token) {
    if (token.getType() == SmtLibParser.NUMERAL) {
      push(exprs.number(Numerals.value(token, 0, chunk)), token);
      return;
    }
    String kind =
        switch (token.getType()) {
          case SmtLibParser.DECIMAL -> "Real";
          case SmtLibParser.STRING -> "String";
          default -> "bit-vector";
        };
    String text = Text.shown(chunk.text(token, token));
    throw chunk.refused(token, Theories.outside("the " + kind + " literal " + text));
  }

  void constant(Token symbol) {
    Expr local = locals.get(symbol.getText());
    push(local != null ? local : global(symbol), symbol);
  }

  private Expr global(Token symbol) {
    String name = symbol.getText();
    Expr label = labels.get(name);
    if (label != null) {
      return label;
    }
    Meaning meaning = context.symbols.get(name);
    if (meaning instanceof Meaning.Value value) {
      return checked(symbol, value.term(), new Expr[0]);
    } else if (meaning instanceof Meaning.Foreign foreign) {
      throw chunk.refused(symbol, foreign.reason());
    } else if (meaning instanceof Macro macro) {
      throw chunk.malformed(symbol, Operators.arity(name, macro.parameters.size(), 0));
    } else if (name.equals("true") || name.equals("false")) {
      return exprs.bool(name.equals("true"));
    }
    Expr outside = context.known == null ? null : context.known.get(name);
    if (outside != null) {
      return checked(symbol, outside, new Expr[0]);
    } else if (name.startsWith("-") && Numerals.areDigits(name, 1, name.length(), 10)) {
      return exprs.number(Numerals.value(symbol, 1, chunk).negate());
    } else if (Operators.named(name) != null) {
      throw chunk.malformed(symbol, Text.name(name) + " needs arguments, as in (" + name + " ...)");
    } else if (name.startsWith("-") && name.matches("-[0-9]+\\.[0-9]+")) {
      throw chunk.refused(symbol, Theories.outside("the Real literal " + Text.shown(name)));
    }
    refuseOtherTheory(symbol);
    throw unknown(symbol, "constant", List.of("true", "false"));
  }

  /** Starts an application, and returns the place of its first argument. */
  int enter(Token symbol) {
    String name = symbol.getText();
    if (Operators.named(name) == null) {
      Meaning meaning = context.symbols.get(name);
      if (meaning instanceof Meaning.Foreign foreign) {
        throw chunk.refused(symbol, foreign.reason());
      } else if (meaning == null && function(name, null) == null) {
        refuseOtherTheory(symbol);
      }
    }
    return size;
  }

  void apply(Token symbol, int base) {
    Expr[] args = Arrays.copyOfRange(stack, base, size);
    size = base;
    try {
      push(application(symbol, args), symbol);
    } catch (TooLarge e) {
      throw e.reason.equals(Heap.EXHAUSTED) ? e : chunk.refused(symbol, e.reason);
    }
  }

  private Expr application(Token symbol, Expr[] args) {
    String name = symbol.getText();
    Op op = Operators.named(name);
    Meaning meaning = op == null || Context.mayRedefine(name) ? context.symbols.get(name) : null;
    Expr function = op == null || meaning != null ? function(name, meaning) : null;
    if (function != null) {
      Expr[] all = new Expr[args.length + 1];
      all[0] = checked(symbol, function, args);
      System.arraycopy(args, 0, all, 1, args.length);
      return exprs.apply(Op.APPLY, all);
    } else if (meaning instanceof Macro macro) {
      checkArguments(symbol, macro.types(), args);
      return definition.call(new Macro.Call(macro, Arrays.asList(args)));
    } else if (meaning instanceof Meaning.Foreign foreign) {
      throw chunk.refused(symbol, foreign.reason());
    } else if (op != null) {
      String misfit = Operators.misfit(op, args);
      if (misfit != null) {
        throw chunk.malformed(symbol, misfit);
      }
      return Operators.apply(exprs, op, args);
    } else if (meaning != null
        || locals.get(name) != null
        || name.equals("true")
        || name.equals("false")) {
      throw chunk.malformed(
          symbol, Text.name(name) + " is a constant: write it without parentheses or arguments");
    }
    throw unknown(symbol, "function", Operators.names());
  }

  private @Nullable Expr function(String name, @Nullable Meaning meaning) {
    Expr symbol =
        meaning instanceof Meaning.Value value
            ? value.term()
            : meaning == null && context.known != null ? context.known.get(name) : null;
    return symbol != null && symbol.op() == Op.FUNCTION ? symbol : null;
  }

  private Expr checked(Token symbol, Expr meant, Expr[] args) {
    checkArguments(symbol, meant.parameters(), args);
    return meant;
  }

  private void checkArguments(Token symbol, List<Type> wanted, Expr[] args) {
    if (args.length != wanted.size()) {
      throw chunk.malformed(symbol, Operators.arity(symbol.getText(), wanted.size(), args.length));
    }
    for (int i = 0; i < args.length; i++) {
      if (!args[i].type().equals(wanted.get(i))) {
        throw chunk.malformed(
            symbol, Operators.wrongSort(symbol.getText(), i, wanted.get(i), args[i].type()));
      }
    }
  }

  void indexedConstant(Token symbol) {
    String name = Text.shown(symbol.getText());
    throw chunk.refused(symbol, Theories.outside("the indexed symbol (_ " + name + " ...)"));
  }

  int enterIndexed(Token symbol) {
    if (!symbol.getText().equals("divisible")) {
      indexedConstant(symbol);
    }
    return size;
  }

  void divisible(Token symbol, Token index, int base) {
    boolean numeral = index.getType() == SmtLibParser.NUMERAL;
    BigInteger divisor = numeral ? Numerals.value(index, 0, chunk) : BigInteger.ZERO;
    if (divisor.signum() == 0
        || !chunk.text(symbol, index).equals("divisible " + index.getText())) {
      throw chunk.malformed(index, "'divisible' takes one positive numeral as its index");
    }
    checkArguments(symbol, List.of(Type.INT), Arrays.copyOfRange(stack, base, size));
    Expr remainder = exprs.apply(Op.MOD, stack[--size], exprs.number(divisor));
    push(exprs.apply(Op.EQ, remainder, exprs.number(0)), symbol);
  }

  void ascribe(Token symbol, SortTerm sort) {
    Type actual = stack[size - 1].type();
    if (!actual.equals(sort.type())) {
      String name = Text.name(symbol.getText());
      throw chunk.malformed(
          symbol, name + " is " + Operators.shown(actual) + ", not " + Text.shown(sort.name()));
    }
  }

  void refuseBinder(Token binder) {
    String kind = binder.getText().equals("match") ? "the datatype pattern" : "the quantifier";
    throw chunk.refused(binder, Theories.outside(kind + " '" + binder.getText() + "'"));
  }

  int beginLet() {
    return locals.begin();
  }

  void binding(Token name) {
    locals.add(name, stack[--size]);
  }

  void bind(int group) {
    locals.activate(group, chunk);
  }

  void endLet(int group) {
    locals.end(group);
  }

  void annotate(Token keyword, @Nullable Token value) {
    if (!keyword.getText().equals(":named")) {
      return;
    }
    if (value == null || !SyntaxErrors.isSymbol(value)) {
      throw chunk.malformed(value == null ? keyword : value, ":named must be followed by a symbol");
    }
    Expr term = stack[size - 1];
    if (!definition.isClosed(term)) {
      throw chunk.malformed(value, "a named term cannot depend on a parameter");
    }
    context.checkFree(value, chunk);
    if (labels.put(value.getText(), term) != null) {
      throw chunk.malformed(value, Text.name(value.getText()) + " is already declared");
    }
    outerLabel = value;
  }

  /** Takes a whole term off the stack, and refuses it unless it is linear. */
  Written finish(Token first, Token last) {
    Expr term = stack[--size];
    if (!term.isLinear()) {
      throw NonLinear.refusal(term, nonLinear, chunk, first);
    }
    return new Written(term, chunk, first, last);
  }

  private Written finish(Type wanted, String kind, Token first, Token last) {
    Type actual = stack[size - 1].type();
    if (!actual.equals(wanted)) {
      throw chunk.malformed(
          first, "expected " + kind + " term, but this one is " + Operators.shown(actual));
    }
    return finish(first, last);
  }

  Written finishFormula(Token first, Token last) {
    return finish(Type.BOOL, "a Bool", first, last);
  }

  Written finishInteger(Token first, Token last) {
    return finish(Type.INT, "an Int", first, last);
  }

  Command assertion(Written formula) {
    String name = outerLabel == null ? null : outerLabel.getText();
    boolean whole = name != null && formula.term().equals(labels.get(name));
    return new Command.Assert(formula, whole ? name : null);
  }

  Command declare(Token name, List<SortTerm> parameters, SortTerm result) {
    context.heap.charge();
    List<Type> types = new ArrayList<>();
    for (int i = 0; i <= parameters.size(); i++) {
      SortTerm sort = i < parameters.size() ? parameters.get(i) : result;
      if (sort.type() == null) {
        String shown = "the sort " + Text.shown(sort.name()) + " of " + Text.name(name.getText());
        return new Command.Define(name, new Meaning.Foreign(Theories.outside(shown)));
      }
      types.add(sort.type());
    }
    Expr symbol =
        exprs.declare(
            name.getText(), types.subList(0, parameters.size()), types.get(parameters.size()));
    return new Command.Define(name, new Meaning.Value(symbol, Meaning.Source.DECLARED));
  }

  void parameter(Token name, SortTerm sort) {
    if (sort.type() != null) {
      locals.add(name, definition.parameter(name.getText(), sort.type()));
    } else if (definition.foreignSort == null) {
      definition.foreignSort = sort;
    }
  }

  void beginDefinition(Token name, SortTerm result) {
    locals.activate(0, chunk);
    definition.name = name;
    definition.result = result.type();
    SortTerm foreign = result.type() == null ? result : definition.foreignSort;
    if (foreign != null) {
      throw chunk.refused(name, Theories.outside("the sort " + Text.shown(foreign.name())));
    }
  }

  Command endDefinition(Token first) {
    Token name = requireNonNull(definition.name);
    Type wanted = requireNonNull(definition.result);
    Expr body = stack[--size];
    if (!body.type().equals(wanted)) {
      String subject = "the body of " + Text.name(name.getText());
      throw chunk.malformed(
          first,
          subject
              + " must be "
              + Operators.shown(wanted)
              + ", not "
              + Operators.shown(body.type()));
    } else if (labels.containsKey(name.getText())) {
      throw chunk.malformed(name, Text.name(name.getText()) + " is already declared");
    }
    return new Command.Define(name, definition.meaning(body));
  }

  private void push(Expr term, Token source) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, 2 * size);
    }
    stack[size++] = term;
    context.heap.charge();
    if (!term.isLinear()) {
      nonLinear.putIfAbsent(term, source);
    }
  }

  private void refuseOtherTheory(Token symbol) {
    String refusal = Theories.refusal(symbol.getText());
    if (refusal != null) {
      throw chunk.refused(symbol, refusal);
    }
  }

  private ScriptException unknown(Token symbol, String kind, List<String> builtIn) {
    List<String> known = new ArrayList<>(locals.names());
    known.addAll(context.symbols.names());
    known.addAll(builtIn);
    String name = symbol.getText();
    String hint =
        SyntaxErrors.isCommand(symbol)
            ? "; is a ')' missing before this command?"
            : Spelling.hint(name, known);
    return chunk.malformed(symbol, "unknown " + kind + " " + Text.name(name) + hint);
  }
}
