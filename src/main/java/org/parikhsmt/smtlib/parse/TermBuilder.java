package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Type;
import org.parikhsmt.term.Walk;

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

  /** The variables of the quantifiers that are open. */
  private final List<Expr> bound = new ArrayList<>();

  private Expr[] stack = new Expr[16];
  private int size;

  /** The name given last, which is the outermost one. */
  private @Nullable Token outerLabel;

  /** The last whole term, before it was made linear. */
  private @Nullable Expr finished;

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
    if (token.getType() == SmtLibParser.DECIMAL) {
      push(Dialect.decimal(token, 0, exprs, chunk), token);
      return;
    }
    String kind = token.getType() == SmtLibParser.STRING ? "String" : "bit-vector";
    String text = Text.shown(chunk.text(token, token));
    throw chunk.refused(token, OtherTheories.outside("the " + kind + " literal " + text));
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
    } else if (Operators.named(name) != null || Dialect.has(name)) {
      throw chunk.malformed(symbol, Text.name(name) + " needs arguments, as in (" + name + " ...)");
    } else if (name.startsWith("-") && name.matches("-[0-9]+\\.[0-9]+")) {
      return Dialect.decimal(symbol, 1, exprs, chunk);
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
      boolean real = Coercions.fit(op, args, exprs);
      String misfit = Operators.misfit(op, args);
      if (misfit != null) {
        throw chunk.malformed(symbol, misfit);
      }
      Expr result = Operators.apply(exprs, op, args);
      return real ? Coercions.to(Type.REAL, result, exprs) : result;
    } else if (meaning != null
        || locals.get(name) != null
        || name.equals("true")
        || name.equals("false")) {
      throw chunk.malformed(
          symbol, Text.name(name) + " is a constant: write it without parentheses or arguments");
    }
    if (Dialect.has(name)) {
      return Dialect.apply(symbol, args, exprs, chunk);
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

  /** Also coerces them. */
  private void checkArguments(Token symbol, List<Type> wanted, Expr[] args) {
    if (args.length != wanted.size()) {
      throw chunk.malformed(symbol, Operators.arity(symbol.getText(), wanted.size(), args.length));
    }
    for (int i = 0; i < args.length; i++) {
      args[i] = Coercions.to(wanted.get(i), args[i], exprs);
      if (!args[i].type().equals(wanted.get(i))) {
        throw chunk.malformed(
            symbol, Operators.wrongSort(symbol.getText(), i, wanted.get(i), args[i].type()));
      }
    }
  }

  /** The refusal of a {@code match}, or of an indexed constant. */
  ScriptException refusal(Token token) {
    return token.getText().equals("match")
        ? chunk.refused(token, OtherTheories.outside("the datatype pattern 'match'"))
        : Indexed.refusal(token, chunk);
  }

  /** The place of the next argument. */
  int base() {
    return size;
  }

  void apply(Indexed function, int base) {
    Expr[] args = Arrays.copyOfRange(stack, base, size);
    size = base;
    checkArguments(function.symbol, function.parameters(args.length), args);
    push(function.apply(args, exprs), function.symbol);
  }

  void ascribe(Token symbol, SortTerm sort) {
    Type actual = stack[size - 1].type();
    if (!actual.equals(sort.type())) {
      String name = Text.name(symbol.getText());
      throw chunk.malformed(
          symbol, name + " is " + Operators.shown(actual) + ", not " + Text.shown(sort.name()));
    }
  }

  void boundVariable(Token name, SortTerm sort) {
    Type type = sort.ofVariable();
    if (type == null) {
      throw chunk.refused(name, sortRefusal(name, sort));
    }
    bound.add(exprs.boundVariable(name.getText(), type));
    locals.add(name, bound.get(bound.size() - 1));
  }

  /** Ends a quantifier whose variables are the group that {@link #beginLet} started. */
  void endQuantifier(Token binder, int group) {
    bound.subList(bound.size() - (locals.begin() - group), bound.size()).clear();
    locals.end(group);
    Expr[] body = {stack[--size]};
    checkArguments(binder, List.of(Type.BOOL), body);
    push(
        (binder.getText().equals("exists") ? Marker.EXISTS : Marker.FORALL).apply(exprs, body[0]),
        binder);
  }

  private static String sortRefusal(Token name, SortTerm sort) {
    return OtherTheories.outside(
        "the sort " + Text.shown(sort.name()) + " of " + Text.name(name.getText()));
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
    if (!bound.isEmpty() && !Collections.disjoint(Walk.variables(List.of(term)), bound)) {
      throw chunk.refused(value, "a named term cannot depend on a quantified variable");
    }
    context.checkFree(value, chunk);
    if (labels.put(value.getText(), term) != null) {
      throw chunk.malformed(value, Text.name(value.getText()) + " is already declared");
    }
    outerLabel = value;
  }

  /** Takes a whole term off the stack, and refuses it unless it is linear or can be made so. */
  Written finish(Lowering.Use use, Token first, Token last) {
    Expr term = stack[--size];
    finished = term;
    if (term.isLinear()) {
      return new Written(term, null, false, chunk, first, last);
    }
    try {
      Lowering.Fraction linear = Lowering.of(term, use, context);
      boolean real = Coercions.isReal(term) || !linear.denominator().equals(ONE);
      return new Written(
          linear.numerator(), real ? linear.denominator() : null, true, chunk, first, last);
    } catch (Lowering.Failure e) {
      throw NonLinear.refusal(term, e, nonLinear, chunk, first);
    }
  }

  Written finishFormula(Lowering.Use use, Token first, Token last) {
    expect(stack[size - 1].sort() == Sort.BOOL, "a Bool", first);
    return finish(use, first, last);
  }

  Written finishNumber(Token first, Token last) {
    expect(
        stack[size - 1].type().equals(Type.INT) || Coercions.isReal(stack[size - 1]),
        "an Int",
        first);
    return finish(Lowering.Use.EVALUATED, first, last);
  }

  private void expect(boolean fits, String kind, Token first) {
    if (!fits) {
      throw chunk.malformed(
          first,
          "expected " + kind + " term, but this one is " + Operators.shown(stack[size - 1].type()));
    }
  }

  Command assertion(Written formula) {
    String name = outerLabel == null ? null : outerLabel.getText();
    boolean whole = name != null && requireNonNull(finished).equals(labels.get(name));
    return new Command.Assert(formula, whole ? name : null);
  }

  Command declare(Token name, List<SortTerm> parameters, SortTerm result) {
    context.heap.charge();
    List<Type> types = new ArrayList<>();
    for (int i = 0; i <= parameters.size(); i++) {
      SortTerm sort = i < parameters.size() ? parameters.get(i) : result;
      Type type = sort.ofVariable();
      if (type == null) {
        return new Command.Define(name, new Meaning.Foreign(sortRefusal(name, sort)));
      }
      types.add(type);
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
      throw chunk.refused(name, OtherTheories.outside("the sort " + Text.shown(foreign.name())));
    }
  }

  Command endDefinition(Token first) {
    Token name = requireNonNull(definition.name);
    Type wanted = requireNonNull(definition.result);
    Expr body = stack[--size];
    body = wanted.equals(Type.REAL) ? Coercions.to(wanted, body, exprs) : body;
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
    String name = symbol.getText();
    // Z3 gives each constructor a tester.
    String refusal =
        name.startsWith("is-")
                && context.symbols.get(name.substring(3)) instanceof Meaning.Foreign tested
            ? tested.reason()
            : OtherTheories.refusal(name);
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
