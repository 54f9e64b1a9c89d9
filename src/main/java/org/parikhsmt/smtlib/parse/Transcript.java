package org.parikhsmt.smtlib.parse;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.proof.dag.Head;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Scanner;
import org.parikhsmt.smtlib.lex.SmtLibLexer;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.lex.Words;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Reads terms a second time, as they were written, for proofs. It sees only commands that the
 * grammar has accepted, and keeps its own stack.
 */
public final class Transcript {
  /** A term as a proof quotes it; or else null, with what kept it from being read. */
  public record Quote(@Nullable Phrase phrase, String obstacle) {
    public static final Quote TOO_EARLY = new Quote(null, "came before proofs were switched on");
  }

  private final Context context;

  /** What each definition that has been read stands for. */
  private final IdentityHashMap<Meaning, Head> heads = new IdentityHashMap<>();

  private final IdentityHashMap<Meaning, String> obstacles = new IdentityHashMap<>();

  /** The terms that the current command has named. */
  private final Map<String, Head> labels = new HashMap<>();

  private final Map<String, Deque<Phrase>> locals = new HashMap<>();
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final List<Phrase> stack = new ArrayList<>();
  private List<Token> tokens = List.of();

  /** For each token, the index after the term that it starts. */
  private int[] ends = new int[0];

  public Transcript(Context context) {
    this.context = context;
  }

  public Quote quote(Written written) {
    scan(written.chunk(), written.first().getStartIndex(), written.last().getStopIndex() + 1);
    Quote quote = read(0, written.chunk());
    String theory = Phrase.foreignTheory(written.term());
    if (theory != null) {
      return new Quote(null, "uses " + theory + ", for which proofs have no rule");
    }
    boolean real =
        written.term().contains(Trait.REAL)
            && Walk.symbols(List.of(written.term())).stream()
                .anyMatch(s -> s.isReal() || s.parameters().contains(Sort.REAL));
    return real ? new Quote(null, "uses the sort Real, for which proofs have no rule") : quote;
  }

  /** Takes note of what a command has defined or named, once the context has. */
  public void learn(CommandReader.Read read) {
    if (read.command() instanceof Command.Define define
        && !(define.meaning() instanceof Meaning.Foreign)
        && !isDeclared(define.meaning())) {
      define(define, read.chunk());
    }
    for (String name : read.labels().keySet()) {
      Meaning meaning = context.symbols.get(name);
      if (meaning != null && labels.containsKey(name)) {
        heads.put(meaning, labels.get(name));
      } else if (meaning != null) {
        obstacles.put(meaning, "uses " + Text.name(name) + ", whose term proofs cannot quote");
      }
    }
    labels.clear();
  }

  private static boolean isDeclared(@Nullable Meaning meaning) {
    return meaning instanceof Meaning.Value value && value.source() == Meaning.Source.DECLARED;
  }

  private void define(Command.Define define, Chunk chunk) {
    scan(chunk, chunk.from, chunk.to);
    List<Phrase> parameters = new ArrayList<>();
    for (Expr parameter :
        define.meaning() instanceof Macro macro ? macro.parameters : List.<Expr>of()) {
      parameters.add(Phrase.of(new Head.Declared(parameter.name(), parameter.sort()), List.of()));
      bind(parameter.name(), parameters.get(parameters.size() - 1));
    }
    List<Integer> items = items(0);
    Quote body = read(items.get(items.size() - 1), chunk);
    if (body.phrase() == null) {
      obstacles.put(define.meaning(), body.obstacle());
    } else {
      heads.put(
          define.meaning(), new Head.Defined(define.name().getText(), parameters, body.phrase()));
    }
  }

  private void scan(Chunk chunk, int from, int to) {
    Scanner scanner = new Scanner(chunk.bytes, from, to, new Words(0, ReservedWords.TYPES));
    tokens = new ArrayList<>();
    labels.clear();
    for (Token token = scanner.nextToken();
        token.getType() != Token.EOF;
        token = scanner.nextToken()) {
      tokens.add(token);
    }
    ends = new int[tokens.size()];
    IntList open = new IntList();
    for (int i = 0; i < ends.length; i++) {
      if (isList(i)) {
        open.add(i);
      } else {
        ends[tokens.get(i).getType() == SmtLibLexer.CLOSE ? open.pop() : i] = i + 1;
      }
    }
  }

  private boolean isList(int at) {
    return tokens.get(at).getType() == SmtLibLexer.OPEN;
  }

  private List<Integer> items(int list) {
    List<Integer> items = new ArrayList<>();
    for (int at = list + 1; at < ends[list] - 1; at = ends[at]) {
      items.add(at);
    }
    return items;
  }

  private Quote read(int at, Chunk chunk) {
    try {
      for (work.push(() -> term(at, chunk)); !work.isEmpty(); ) {
        work.pop().run();
      }
      return new Quote(stack.get(0), "");
    } catch (Unprovable e) {
      return new Quote(null, String.valueOf(e.getMessage()));
    } finally {
      work.clear();
      stack.clear();
      locals.clear();
      tokens = List.of();
    }
  }

  private void term(int at, Chunk chunk) {
    if (!isList(at)) {
      stack.add(atom(tokens.get(at)));
      return;
    }
    List<Integer> items = items(at);
    List<Integer> rest = items.subList(1, items.size());
    Token first = tokens.get(at + 1);
    String keyword = first.getType() == SmtLibLexer.QUOTED_SYMBOL ? "" : first.getText();
    switch (keyword) {
      case "let" -> let(items(rest.get(0)), rest.get(1), chunk);
      case "!" ->
          after(
              rest.subList(0, 1), chunk, args -> annotate(args, rest.get(1), ends[at] - 2, chunk));
      case "as" -> stack.add(atom(tokens.get(rest.get(0))));
      case "(" -> {
        Token name = tokens.get(at + 3);
        if (!name.getText().equals("divisible")) {
          throw noRule(name.getText());
        }
        after(
            rest,
            chunk,
            args ->
                stack.add(
                    Phrase.of(
                        new Head.Divisible(new BigInteger(tokens.get(at + 4).getText())), args)));
      }
      default -> {
        Head head = head(first.getText());
        after(rest, chunk, args -> stack.add(application(head, args)));
      }
    }
  }

  /** Reads some terms, and then hands them on. */
  private void after(List<Integer> terms, Chunk chunk, Consumer<List<Phrase>> next) {
    work.push(
        () -> {
          List<Phrase> top = stack.subList(stack.size() - terms.size(), stack.size());
          List<Phrase> args = List.copyOf(top);
          top.clear();
          next.accept(args);
        });
    for (int i = terms.size() - 1; i >= 0; i--) {
      int at = terms.get(i);
      work.push(() -> term(at, chunk));
    }
  }

  private void let(List<Integer> bindings, int body, Chunk chunk) {
    List<String> names = bindings.stream().map(at -> tokens.get(at + 1).getText()).toList();
    after(
        bindings.stream().map(at -> at + 2).toList(),
        chunk,
        values -> {
          for (int i = 0; i < names.size(); i++) {
            bind(names.get(i), values.get(i));
          }
          work.push(() -> names.forEach(name -> requireNonNull(locals.get(name)).pop()));
          work.push(() -> term(body, chunk));
        });
  }

  private void bind(String name, Phrase value) {
    locals.computeIfAbsent(name, unused -> new ArrayDeque<>(1)).push(value);
  }

  private void annotate(List<Phrase> args, int first, int last, Chunk chunk) {
    for (int at = first; at < last; at = ends[at]) {
      if (tokens.get(at).getText().equals(":named")) {
        String name = tokens.get(at + 1).getText();
        labels.put(name, new Head.Defined(name, List.of(), args.get(0)));
      }
    }
    stack.add(Phrase.of(new Head.Annotated(chunk.text(tokens.get(first), tokens.get(last))), args));
  }

  private Phrase atom(Token token) {
    String text = token.getText();
    if (token.getType() == SmtLibLexer.NUMERAL) {
      return Phrase.of(Numerals.parse(text, 0, text.length()));
    }
    Deque<Phrase> bound = locals.get(text);
    return bound != null && !bound.isEmpty() ? bound.element() : Phrase.of(head(text), List.of());
  }

  private Head head(String name) {
    Builtin builtin = Builtins.named(name, false);
    Op op =
        name.equals("true")
            ? Op.TRUE
            : name.equals("false") ? Op.FALSE : builtin instanceof Op core ? core : null;
    Meaning meaning =
        op == null || Context.mayRedefine(name, op) ? context.symbols.get(name) : null;
    if (labels.containsKey(name)) {
      return labels.get(name);
    }
    if (isDeclared(meaning) && meaning instanceof Meaning.Value value) {
      return new Head.Declared(name, value.term().sort());
    }
    if (meaning != null) {
      Head head = heads.get(meaning);
      if (head == null) {
        throw new Unprovable(
            obstacles.getOrDefault(
                meaning, "uses a definition that " + Quote.TOO_EARLY.obstacle()));
      }
      return head;
    }
    if (op == null || !op.symbol().equals(name)) {
      throw noRule(name);
    }
    return new Head.Builtin(op);
  }

  /**
   * Parikh reads more than the standard has: Booleans as numbers, and operators with too few
   * arguments.
   */
  private static Phrase application(Head head, List<Phrase> args) {
    Phrase phrase = Phrase.of(head, args);
    boolean fits =
        switch (phrase.op()) {
          case ADD, SUB, MUL, DIV, MOD, ABS, LE, LT, GE, GT ->
              args.stream().allMatch(Phrase::isInteger);
          case EQ, DISTINCT, XOR ->
              args.size() > 1 && args.stream().allMatch(arg -> arg.sort.equals(args.get(0).sort));
          case ITE -> args.get(1).sort.equals(args.get(2).sort);
          case AND, OR -> !args.isEmpty();
          default ->
              !(head instanceof Head.Defined defined)
                  || IntStream.range(0, args.size())
                      .allMatch(i -> args.get(i).sort.equals(defined.parameters().get(i).sort));
        };
    if (!fits) {
      throw new Unprovable("has arguments that the standard does not allow");
    }
    return phrase;
  }

  private static Unprovable noRule(String name) {
    String shown =
        name.equals("forall") || name.equals("exists") ? "'" + name + "'" : Text.name(name);
    return new Unprovable("uses " + shown + ", for which proofs have no rule");
  }
}
