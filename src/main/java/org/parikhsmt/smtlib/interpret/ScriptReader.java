package org.parikhsmt.smtlib.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.CommandReader.Read;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * Reads a script as a {@link Problem}, without running it. Throws {@link ScriptException} at the
 * first command that is malformed or outside the fragment.
 */
public final class ScriptReader {
  private final Exprs exprs;

  /**
   * Variables from outside the script; with them, checks are skipped and do not end the reading.
   */
  private final @Nullable Map<String, Expr> known;

  private ScriptStack stack;
  private boolean checked;

  private ScriptReader(Exprs exprs, @Nullable Map<String, Expr> known) {
    this.exprs = exprs;
    this.known = known;
    stack = new ScriptStack(exprs, known);
  }

  /** Like {@link #parse(String)}. */
  public static Problem read(InputStream in) throws IOException {
    return new ScriptReader(new Exprs(), null).run(in);
  }

  /** The problem at the script's first check, with that check's assumptions, or else at its end. */
  public static Problem parse(String script) {
    return new ScriptReader(new Exprs(), null).run(script);
  }

  /**
   * The problem at the end of a script, whatever checks it has on the way. The script may use the
   * known variables, and may declare them again with the same sort. Any constant may be declared
   * twice in that way. The map is only asked for single names, and is not changed.
   */
  public static Problem parse(String script, Exprs exprs, Map<String, Expr> known) {
    return new ScriptReader(exprs, known).run(script);
  }

  private Problem run(String script) {
    try {
      return run(new ByteArrayInputStream(script.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Problem run(InputStream in) throws IOException {
    CommandReader reader = new CommandReader(in);
    for (Read read = next(reader); read != null && take(read); read = next(reader)) {
      stack.context.label(read);
    }
    return stack.problem.snapshot(stack.declared(List.of()));
  }

  /** What follows a check is mostly questions about it, often in some solver's own words. */
  private @Nullable Read next(CommandReader reader) throws IOException {
    while (true) {
      try {
        return reader.next(stack.context);
      } catch (ScriptException e) {
        if (!checked || CommandReader.states(reader.current())) {
          throw e;
        }
      }
    }
  }

  /** False if the reading ends with this command. */
  private boolean take(Read read) {
    Command command = read.command();
    Position position = read.chunk().start;
    if (command instanceof Command.Assert assertion) {
      stack.add(assertion.formula(), assertion.name(), position, false);
    } else if (command instanceof Command.Check check) {
      checked = true;
      for (Written assumption : known == null ? check.assumptions() : List.<Written>of()) {
        stack.add(assumption, null, position, false);
      }
      return known != null;
    } else if (command instanceof Command.SetOption option) {
      if (Switch.named(option.keyword().substring(1)) == Switch.GLOBAL_DECLARATIONS) {
        Options options =
            new Options(Configuration.DEFAULT, Writer.nullWriter(), Writer.nullWriter());
        options.set(option, read.chunk());
        stack.context.global = options.has(Switch.GLOBAL_DECLARATIONS);
      }
    } else if (command == Command.Plain.RESET) {
      stack = new ScriptStack(exprs, known);
    } else if (!stack.change(command, position)) {
      stack.context.declare(read);
    }
    return command != Command.Plain.EXIT;
  }
}
