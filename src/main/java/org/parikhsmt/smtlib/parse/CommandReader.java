package org.parikhsmt.smtlib.parse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.limit.Memory;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Cutter;
import org.parikhsmt.smtlib.lex.Encodings;
import org.parikhsmt.smtlib.lex.Scanner;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.lex.Tokens;
import org.parikhsmt.smtlib.lex.Words;
import org.parikhsmt.term.Expr;

/** Reads a script one command at a time. After an error it goes on with the next command. */
public final class CommandReader {
  static final int MAX_DEPTH = 2_000_000;

  /** The parser recurses: past this depth it gets a thread with a stack made to measure. */
  private static final int SHALLOW = 100;

  private static final long STACK_PER_LEVEL = 1024;
  private static final int MOST_JUNK_REPORTED = 3;

  /** A command with the names that it gives to terms. */
  public record Read(Command command, Chunk chunk, Map<String, Expr> labels) {}

  private final Cutter cutter;
  private final SmtLibParser parser =
      new SmtLibParser(new Tokens(ReservedWords.scanner(new byte[0], 0, 0)));
  private final Words words = new Words(13, ReservedWords.TYPES);
  private @Nullable Chunk current;
  private boolean started;
  private boolean stopped;

  /** The chunks since the last known command that were not even shaped like one. */
  private int junk;

  public CommandReader(InputStream in) throws IOException {
    long longest = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);
    cutter = new Cutter(Encodings.open(in), (int) longest);
    parser.setBuildParseTree(false);
  }

  /** The token after the chunk's first. */
  public static Token head(Chunk chunk) {
    return head(chunk, new Words(0, ReservedWords.TYPES));
  }

  private static Token head(Chunk chunk, Words words) {
    Scanner scanner = new Scanner(chunk.bytes, chunk.from, chunk.to, words);
    scanner.nextToken();
    return scanner.nextToken();
  }

  /** The chunk that was cut last. */
  public Chunk current() {
    return requireNonNull(current);
  }

  /**
   * The next command, or null at the end of the script.
   *
   * @throws ScriptException if that command is malformed or refused
   */
  public @Nullable Read next(Context context) throws IOException {
    while (!stopped) {
      Chunk chunk = cutter.next();
      if (chunk == null) {
        break;
      }
      current = chunk;
      if (chunk.kind != Chunk.Kind.STRAY && SyntaxErrors.isCommand(head(chunk, words))) {
        started = true;
        junk = 0;
        return read(chunk, context);
      }
      String format = started ? null : NonCommands.otherFormat(chunk);
      if (format != null) {
        stopped = true;
        throw ScriptException.malformed(chunk.start, format);
      }
      if (!started && NonCommands.isDimacsComment(chunk)) {
        throw dimacsOrStray(chunk);
      }
      if (junk > MOST_JUNK_REPORTED) {
        continue;
      }
      if (isJunk(chunk) && ++junk > MOST_JUNK_REPORTED) {
        throw ScriptException.malformed(
            chunk.start, "this does not look like SMT-LIB; skipping to the next known command");
      }
      return read(chunk, context);
    }
    return null;
  }

  // A DIMACS file opens with comments, in which parentheses and semicolons mean nothing.
  private ScriptException dimacsOrStray(Chunk first) throws IOException {
    ScriptException stray = NonCommands.stray(first);
    if (!cutter.holdsLine("p cnf")) {
      started = true;
      return stray;
    }
    stopped = true;
    return ScriptException.malformed(first.start, NonCommands.DIMACS_FILE);
  }

  private static boolean isJunk(Chunk chunk) {
    return chunk.kind == Chunk.Kind.STRAY || head(chunk).getType() == SmtLibParser.UNEXPECTED;
  }

  private Read read(Chunk chunk, Context context) {
    if (chunk.kind == Chunk.Kind.STRAY) {
      throw NonCommands.stray(chunk);
    } else if (chunk.kind == Chunk.Kind.TOO_LONG) {
      throw ScriptException.refused(chunk.start, "the command is too long for the memory limit");
    } else if (chunk.depth > MAX_DEPTH) {
      throw ScriptException.refused(
          chunk.start, "the command nests more than " + MAX_DEPTH + " parentheses");
    } else if (chunk.kind == Chunk.Kind.UNFINISHED) {
      throw NonCommands.unfinished(chunk);
    } else if (context.full && states(chunk)) {
      throw ScriptException.refused(chunk.start, Heap.EXHAUSTED);
    }
    int mark = context.exprs.mark();
    try {
      return chunk.depth <= SHALLOW ? parse(chunk, context) : parseOnLargeStack(chunk, context);
    } catch (ScriptException e) {
      context.forgetSince(mark);
      throw e;
    } catch (TooLarge e) {
      context.forgetSince(mark);
      throw e.reason.equals(Heap.EXHAUSTED)
          ? outOfMemory(chunk, context)
          : ScriptException.refused(chunk.start, e.reason);
    } catch (OutOfMemoryError | StackOverflowError e) {
      context.forgetSince(mark);
      throw outOfMemory(chunk, context);
    }
  }

  /** The refusal of a command for want of memory. If dropping it frees little, more will follow. */
  public static ScriptException outOfMemory(Chunk chunk, Context context) {
    context.full = Memory.holdsMoreThan(60);
    String sequel =
        context.full ? "; nothing more is declared or asserted until a pop or reset" : "";
    return ScriptException.refused(chunk.start, Heap.EXHAUSTED + " (see --memory)" + sequel);
  }

  /** Whether the command adds to what the script has stated. */
  public static boolean states(Chunk chunk) {
    String command = head(chunk).getText();
    return command.startsWith("assert")
        || command.endsWith("imize")
        || command.startsWith("de")
        || OtherTheories.hasCommand(command);
  }

  private Read parse(Chunk chunk, Context context) {
    TermBuilder terms = new TermBuilder(context, chunk);
    int mark = context.exprs.mark();
    context.expander.beginCommand(chunk.to - chunk.from);
    try {
      parser.setErrorHandler(new SyntaxErrors(chunk));
      parser.setTokenStream(new Tokens(new Scanner(chunk.bytes, chunk.from, chunk.to, words)));
      parser.begin(chunk, terms, new SortBuilder(context, chunk));
      return new Read(parser.command().value, chunk, terms.labels());
    } catch (ScriptException e) {
      Token name = terms.defining();
      if (!e.isRefusal()) {
        // Text that is no token ends whatever came before it, and is then the real cause.
        ScriptException lexical = SyntaxErrors.lexical(parser.getCurrentToken(), chunk);
        throw lexical != null ? lexical : e;
      } else if (name == null) {
        throw e;
      }
      // Preludes define much that they never use, so the refusal waits for a use.
      context.forgetSince(mark);
      return new Read(new Command.Define(name, deferred(name, e)), chunk, Map.of());
    } finally {
      parser.finish();
    }
  }

  private static Meaning deferred(Token name, ScriptException refusal) {
    String marker = ", in the definition of ";
    int nested = refusal.reason().indexOf(marker);
    String place = Text.name(name.getText()) + " on line " + refusal.line();
    return new Meaning.Foreign(nested >= 0 ? refusal.reason() : refusal.reason() + marker + place);
  }

  private Read parseOnLargeStack(Chunk chunk, Context context) {
    FutureTask<Read> task =
        new FutureTask<>(
            new Callable<>() {
              @Override
              public Read call() {
                return parse(chunk, context);
              }
            });
    new Thread(null, task, "parikh-reader", (1 << 20) + chunk.depth * STACK_PER_LEVEL).start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
