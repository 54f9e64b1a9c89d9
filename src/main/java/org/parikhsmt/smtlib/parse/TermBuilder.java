package org.parikhsmt.smtlib.parse;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.DerivedOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.SortException;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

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

  /** The symbol at which each term that lowering may refuse was first made. */
  private final Map<Expr, Token> sources = new HashMap<>();

  /** The variables of the quantifiers that are open, and how many quantifiers that is. */
  private final List<Expr> bound = new ArrayList<>();

  private int depth;
  private boolean admitsAbstractValues;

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

  /** The standard allows them only where values are asked for. */
  void admitAbstractValues() {
    admitsAbstractValues = true;
  }

  void literal(Token token) {
    push(Literals.of(token, chunk, exprs), token);
  }

  void word(Token symbol, Token width) {
    push(Literals.word(symbol, width, chunk, exprs), symbol);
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
      throw misfit(symbol, SortException.arity(Text.name(name), macro.parameters.size(), 0));
    } else if (name.equals("true") || name.equals("false")) {
      return exprs.bool(name.equals("true"));
    }
    Expr outside = context.known == null ? null : context.known.get(name);
    if (outside != null) {
      return checked(symbol, outside, new Expr[0]);
    }
    Expr negative = Literals.negative(symbol, chunk, exprs);
    if (negative != null) {
      return negative;
    } else if (Builtins.named(name, false) != null) {
      throw chunk.malformed(symbol, Text.name(name) + " needs arguments, as in (" + name + " ...)");
    }
    Value.Element element = admitsAbstractValues ? context.abstractValues.get(name) : null;
    if (element != null) {
      return exprs.constant(element.sort(), element);
    }
    refuseOtherTheory(symbol);
    throw unknown(symbol, "constant", List.of("true", "false"));
  }

  /** Starts an application, and returns the place of its first argument. */
  int enter(Token symbol) {
    String name = symbol.getText();
    if (Builtins.named(name, false) == null) {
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
    Builtin op = Builtins.named(name, false);
    Meaning meaning =
        op == null || Context.mayRedefine(name, op) ? context.symbols.get(name) : null;
    Expr function = !(op instanceof Op) || meaning != null ? function(name, meaning) : null;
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
    }
    boolean constant = meaning != null || locals.get(name) != null;
    if (op instanceof Op || (op != null && !constant)) {
      return operation(symbol, op, List.of(), args);
    } else if (constant || name.equals("true") || name.equals("false")) {
      throw chunk.malformed(
          symbol, Text.name(name) + " is a constant: write it without parentheses or arguments");
    }
    // Z3 gives each constructor a tester.
    Expr tested = name.startsWith("is-") ? Match.constructor(name.substring(3), context) : null;
    if (tested == null) {
      throw unknown(symbol, "function", Builtins.names());
    }
    return test(symbol, tested, args);
  }

  private Expr test(Token symbol, Expr constructor, Expr[] args) {
    checkArguments(symbol, List.of(constructor.sort()), args);
    return exprs.apply(Op.EQ, args[0], constructor);
  }

  private Expr operation(Token symbol, Builtin builtin, List<BigInteger> indices, Expr[] args) {
    Coercions.fit(builtin, args, exprs);
    try {
      // Z3's users write 2^32 this way, and mean the integer.
      boolean whole =
          builtin == RealOp.POWER
              && args.length == 2
              && args[0].isNumber()
              && args[1].isNumber()
              && args[1].number().signum() > 0;
      return Builtins.apply(exprs, whole ? DerivedOp.WHOLE_POWER : builtin, indices, args);
    } catch (SortException e) {
      throw misfit(symbol, e);
    } catch (TooLarge e) {
      throw e.reason.equals(Heap.EXHAUSTED) ? e : chunk.refused(symbol, e.reason);
    }
  }

  private ScriptException misfit(Token symbol, SortException e) {
    return chunk.malformed(symbol, e.describe(Text::shown));
  }

  private static String shown(Sort sort) {
    return Text.shown(sort.toString());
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
  private void checkArguments(Token symbol, List<Sort> wanted, Expr[] args) {
    if (args.length != wanted.size()) {
      throw misfit(
          symbol, SortException.arity(Text.name(symbol.getText()), wanted.size(), args.length));
    }
    for (int i = 0; i < args.length; i++) {
      args[i] = Coercions.to(wanted.get(i), args[i], exprs);
      if (!args[i].sort().equals(wanted.get(i))) {
        throw misfit(
            symbol,
            new SortException(Text.name(symbol.getText()), i, wanted.get(i), args[i].sort()));
      }
    }
  }

  Match beginMatch(Token keyword) {
    return new Match(keyword, stack[--size], context, chunk);
  }

  /** Returns the group of the case's variable, for {@link #endCase}. */
  int beginCase(Match match, Token name, boolean bare) {
    int group = locals.begin();
    match.pattern(name, bare, locals);
    bind(group);
    return group;
  }

  void endCase(Match match, int group) {
    match.result(stack[--size]);
    locals.end(group);
  }

  /** The place of the next argument. */
  int base() {
    return size;
  }

  void apply(Indexed function, int base) {
    Expr[] args = Arrays.copyOfRange(stack, base, size);
    size = base;
    Token tested = function.tested();
    if (tested != null && !global(tested).equals(Match.constructor(tested.getText(), context))) {
      throw chunk.malformed(tested, Text.name(tested.getText()) + " is no constructor");
    }
    push(
        tested != null
            ? test(function.symbol, global(tested), args)
            : operation(function.symbol, function.builtin, function.indices(args.length), args),
        function.symbol);
  }

  /** For a function whose sort is given with {@code as}. */
  void apply(Token symbol, SortTerm result, int base) {
    Sort sort = result.sort();
    if (!symbol.getText().equals("const") || context.symbols.get("const") != null) {
      apply(symbol, base);
      ascribe(symbol, result);
    } else if (sort == null) {
      throw chunk.refused(symbol, SortBuilder.refusal(symbol, result));
    } else if (!sort.isArray()) {
      throw chunk.malformed(symbol, "'const' makes an array, not " + shown(sort));
    } else {
      Expr[] args = Arrays.copyOfRange(stack, base, size);
      size = base;
      push(operation(symbol, new ConstantArray(sort), List.of(), args), symbol);
    }
  }

  void ascribe(Token symbol, SortTerm sort) {
    Sort actual = stack[size - 1].sort();
    if (!actual.equals(sort.sort())) {
      String name = Text.name(symbol.getText());
      throw chunk.malformed(
          symbol, name + " is " + shown(actual) + ", not " + Text.shown(sort.name()));
    }
  }

  void boundVariable(Token name, SortTerm sort) {
    if (sort.sort() == null) {
      throw chunk.refused(name, SortBuilder.refusal(name, sort));
    }
    Expr variable = exprs.boundVariable(name.getText(), sort.sort(), depth);
    sources.putIfAbsent(variable, name);
    bound.add(variable);
    locals.add(name, variable);
  }

  /** Starts the body of a quantifier whose variables are the group that {@link #beginLet} began. */
  void beginQuantifier(int group) {
    bind(group);
    depth++;
  }

  void endQuantifier(Token binder, int group) {
    List<Expr> own = bound.subList(bound.size() - (locals.begin() - group), bound.size());
    Expr[] body = {stack[--size]};
    checkArguments(binder, List.of(Sort.BOOL), body);
    Quantifier quantifier =
        binder.getText().equals("exists") ? Quantifier.EXISTS : Quantifier.FORALL;
    push(exprs.quantify(quantifier, own, body[0]), binder);
    own.clear();
    locals.end(group);
    depth--;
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

  /** Takes a whole term off the stack. */
  Written finish(Token first, Token last) {
    return new Written(stack[--size], chunk, first, last, sources);
  }

  Written finishFormula(Token first, Token last) {
    expect(stack[size - 1].isBool(), "a Bool", first);
    return finish(first, last);
  }

  /** As in Z3, a bit-vector counts as unsigned. */
  Written finishNumber(Token first, Token last) {
    if (stack[size - 1].isWord()) {
      stack[size - 1] = exprs.apply(WordOp.TO_NATURAL, List.of(), stack[size - 1]);
    }
    expect(stack[size - 1].sort().isNumeric(), "an Int", first);
    return finish(first, last);
  }

  private void expect(boolean fits, String kind, Token first) {
    if (!fits) {
      throw chunk.malformed(
          first, "expected " + kind + " term, but this one is " + shown(stack[size - 1].sort()));
    }
  }

  Command assertion(Written formula) {
    String name = outerLabel == null ? null : outerLabel.getText();
    boolean whole = name != null && formula.term().equals(labels.get(name));
    return new Command.Assert(formula, whole ? name : null);
  }

  void parameter(Token name, SortTerm sort) {
    if (sort.sort() != null) {
      locals.add(name, definition.parameter(name.getText(), sort.sort()));
    } else if (definition.foreignSort == null) {
      definition.foreignSort = sort;
    }
  }

  void beginDefinition(Token name, SortTerm result) {
    locals.activate(0, chunk);
    definition.name = name;
    definition.result = result.sort();
    SortTerm foreign = result.sort() == null ? result : definition.foreignSort;
    if (foreign != null) {
      throw chunk.refused(name, Unsupported.outside("the sort " + Text.shown(foreign.name())));
    }
  }

  Command endDefinition(Token first) {
    Token name = requireNonNull(definition.name);
    Sort wanted = requireNonNull(definition.result);
    Expr body = stack[--size];
    boolean coerced = wanted.equals(Sort.REAL) || RealOp.looksWhole(body);
    body = coerced ? Coercions.to(wanted, body, exprs) : body;
    if (!body.sort().equals(wanted)) {
      String subject = "the body of " + Text.name(name.getText());
      throw chunk.malformed(
          first, subject + " must be " + shown(wanted) + ", not " + shown(body.sort()));
    } else if (labels.containsKey(name.getText())) {
      throw chunk.malformed(name, Text.name(name.getText()) + " is already declared");
    }
    return new Command.Define(name, definition.meaning(body));
  }

  void push(Expr term, Token source) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, 2 * size);
    }
    stack[size++] = term;
    context.heap.charge();
    if (!term.isCore() && Lowering.mayRefuse(term)) {
      sources.putIfAbsent(term, source);
    }
  }

  private void refuseOtherTheory(Token symbol) {
    String name = symbol.getText();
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
