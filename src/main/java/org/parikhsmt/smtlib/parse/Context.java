package org.parikhsmt.smtlib.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.CommandReader.Read;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/** What a script has declared and defined, level by level. */
public final class Context {
  /** The state before one push, however many levels that push opened. */
  private record Frame(int levels, int symbols, int sorts, int terms, @Nullable String refusal) {}

  public final Exprs exprs;
  final Heap heap = new Heap();
  final Expander expander;

  public final Scoped<Meaning> symbols = new Scoped<>();
  final Scoped<SortTerm.Alias> sorts = new Scoped<>();

  /** The members of declared sorts that the replies about the last model have named. */
  public final Map<String, Value.Element> abstractValues = new HashMap<>();

  /** Whether new declarations outlive their level. */
  public boolean global;

  /** Why the assertions in force are not all that the script made, if they are not. */
  public @Nullable String refusal;

  /** Whether the memory has run out: until the next pop or reset, nothing more is taken in. */
  public boolean full;

  /** Variables from outside the script. If there is such a map, declarations may be repeated. */
  public @Nullable Map<String, Expr> known;

  private final Deque<Frame> frames = new ArrayDeque<>();
  private long levels;

  /** Terms below this mark may belong to a definition. */
  private int definedTerms;

  /** Terms below this mark may belong to a global definition. */
  private int permanentTerms;

  public Context(Exprs exprs) {
    this.exprs = exprs;
    // The table may be shared with a caller who still holds its earlier terms.
    permanentTerms = exprs.mark();
    this.expander = new Expander(exprs, heap);
  }

  /** Scripts for logics without some operators define them, and their own symbols then go first. */
  static boolean mayRedefine(String name, Builtin builtin) {
    return !(builtin instanceof Op)
        || builtin == Op.ABS
        || builtin == Op.DIV
        || builtin == Op.MOD
        || !builtin.symbol().equals(name);
  }

  public long levels() {
    return levels;
  }

  /** The number of pushes that are still open. */
  public int frames() {
    return frames.size();
  }

  void checkFree(Token symbol, Chunk chunk) {
    String name = symbol.getText();
    if (symbols.isTaken(name) || name.equals("true") || name.equals("false")) {
      throw chunk.malformed(symbol, Text.name(name) + " is already declared");
    }
  }

  /** Carries out the command if it is a declaration or definition, and says whether it was. */
  public boolean declare(Read read) {
    Command command = read.command();
    Chunk chunk = read.chunk();
    if (command instanceof Command.Define define) {
      String name = define.name().getText();
      if (known != null && redeclare(define, known.get(name), chunk)) {
        return true;
      }
      checkFree(define.name(), chunk);
      Builtin builtin = Builtins.named(name, false);
      if (!(define.meaning() instanceof Meaning.Value value && value.term().op() != Op.FUNCTION)
          && builtin != null
          && !mayRedefine(name, builtin)) {
        throw chunk.malformed(define.name(), Text.name(name) + " is a built-in operator");
      }
      put(name, define.meaning());
    } else if (command instanceof Command.DefineSort define) {
      checkFreeSort(define.name(), chunk);
      sorts.put(define.name().getText(), define.alias(), global);
    } else if (command instanceof Command.DeclareDatatypes all) {
      checkFree(all.datatypes(), chunk);
      all.datatypes().forEach(this::put);
    } else if (command instanceof Command.DefineRecursive recursive) {
      // Unlike other definitions it is an axiom, and may have no model even if it is never used.
      recursive.names().forEach(name -> checkFree(name, chunk));
      recursive.names().forEach(name -> putForeign(name, "the recursive function "));
      Token first = recursive.names().get(0);
      throw chunk.refused(
          first, Unsupported.outside("the recursive function " + Text.name(first.getText())));
    } else {
      return false;
    }
    return true;
  }

  /** Whether the command declares a constant that exists, which then keeps its identity. */
  private boolean redeclare(Command.Define define, @Nullable Expr outside, Chunk chunk) {
    String name = define.name().getText();
    Expr earlier = symbols.isTaken(name) ? variable(symbols.get(name)) : outside;
    Expr again = variable(define.meaning());
    if (earlier == null || (again == null && !(define.meaning() instanceof Meaning.Foreign))) {
      return false;
    } else if (again == null || !Printer.signature(again).equals(Printer.signature(earlier))) {
      throw chunk.malformed(
          define.name(),
          Text.name(name)
              + " is already declared as "
              + Printer.signature(earlier).replace("() ", ""));
    } else if (!symbols.isTaken(name)) {
      put(name, new Meaning.Value(earlier, Meaning.Source.DECLARED));
    }
    return true;
  }

  private static @Nullable Expr variable(@Nullable Meaning meaning) {
    return meaning instanceof Meaning.Value value && value.source() == Meaning.Source.DECLARED
        ? value.term()
        : null;
  }

  /** Makes the names that the command gave to terms known to later commands. */
  public void label(Read read) {
    for (Map.Entry<String, Expr> label : read.labels().entrySet()) {
      put(label.getKey(), new Meaning.Value(label.getValue(), Meaning.Source.NAMED));
    }
  }

  private void checkFreeSort(Token symbol, Chunk chunk) {
    String name = symbol.getText();
    if (sorts.isTaken(name) || name.equals("Int") || name.equals("Bool")) {
      throw chunk.malformed(symbol, "the sort " + Text.name(name) + " is already declared");
    }
  }

  private void checkFree(List<Datatype> datatypes, Chunk chunk) {
    Set<String> names = new HashSet<>();
    for (Datatype datatype : datatypes) {
      checkFreeSort(datatype.name, chunk);
      if (!datatype.foreign && datatype.functions.isEmpty()) {
        throw chunk.malformed(
            datatype.name,
            "the datatype " + Text.name(datatype.name.getText()) + " has no constructor");
      }
      for (Token function : datatype.functions) {
        checkFree(function, chunk);
        if (!datatype.foreign && !names.add(function.getText())) {
          throw chunk.malformed(function, Text.name(function.getText()) + " is already declared");
        }
      }
    }
  }

  private void put(Datatype datatype) {
    String name = datatype.name.getText();
    if (datatype.foreign) {
      datatype.functions.forEach(function -> putForeign(function, "the datatype symbol "));
      sorts.put(name, new SortTerm.Alias(-1, SortTerm.foreign(name)), global);
      return;
    }
    Sort sort = Sort.enumeration(name, datatype.functions.stream().map(Token::getText).toList());
    sorts.put(name, new SortTerm.Alias(0, SortTerm.of(sort)), global);
    for (Value member : sort.members()) {
      put(
          sort.constructors().get(member.code().intValue()),
          new Meaning.Value(exprs.constant(sort, member), Meaning.Source.CONSTRUCTOR));
    }
  }

  private void putForeign(Token name, String kind) {
    put(name.getText(), new Meaning.Foreign(Unsupported.outside(kind + Text.name(name.getText()))));
  }

  private void put(String name, Meaning meaning) {
    symbols.put(name, meaning, global);
    if (variable(meaning) == null) {
      definedTerms = exprs.mark();
      permanentTerms = global ? definedTerms : permanentTerms;
    }
  }

  /**
   * The declared constants and functions, oldest first, and then the retired ones that the terms in
   * force still reach through a definition.
   */
  public List<Expr> declared(Supplier<List<Expr>> inForce) {
    Set<Expr> declared = new LinkedHashSet<>();
    for (Meaning meaning : symbols.listed().values()) {
      Expr symbol = variable(meaning);
      if (symbol != null) {
        declared.add(symbol);
      }
    }
    if (symbols.hasRetired()) {
      declared.addAll(Walk.symbols(inForce.get()));
    }
    return List.copyOf(declared);
  }

  public void push(int count) {
    if (count > 0) {
      frames.push(new Frame(count, symbols.mark(), sorts.mark(), exprs.mark(), refusal));
      levels += count;
    }
  }

  /** Pops levels, and returns how many frames it left untouched. */
  public int pop(long count, Position position) {
    if (count > levels) {
      throw ScriptException.malformed(
          position, "cannot pop " + Text.count(count, "level") + " with " + levels + " pushed");
    }
    long target = levels - count;
    while (levels > target) {
      Frame frame = frames.pop();
      levels -= frame.levels();
      symbols.undo(frame.symbols());
      sorts.undo(frame.sorts());

      refusal = frame.refusal();
      full = false;
      forgetSince(frame.terms());
    }
    int untouched = frames.size();
    push((int) (target - levels));
    return untouched;
  }

  public void resetAssertions(Position position) {
    pop(levels, position);

    refusal = null;
    full = false;
    symbols.retire();
    sorts.retire();
    forgetSince(definedTerms);
  }

  void forgetSince(int mark) {
    expander.forget();
    exprs.forgetSince(Math.min(exprs.mark(), Math.max(mark, permanentTerms)));
    definedTerms = Math.min(definedTerms, exprs.mark());
  }
}
