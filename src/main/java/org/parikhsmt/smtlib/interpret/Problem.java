package org.parikhsmt.smtlib.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.CommandReader.Read;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Transcript;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * A script as it stands at its first check, or else at its end. Reading throws {@link
 * ScriptException} at the first command that is malformed or outside the fragment.
 *
 * @param exprs the table that made the terms
 * @param constants the declared constants in order, with the functions if any is used
 * @param assertions the linear assertions in force, followed by that check's assumptions
 */
public record Problem(Exprs exprs, List<Expr> constants, List<Assertion> assertions) {
  /** An asserted formula, the name that {@code :named} gave it, and the line of its command. */
  public record Assertion(Expr formula, @Nullable String name, int line) {}

  /** The formulas of the assertions. */
  public List<Expr> formulas() {
    List<Expr> formulas = new ArrayList<>();
    for (Assertion assertion : assertions) {
      formulas.add(assertion.formula());
    }
    return formulas;
  }

  /** Reads a file, or standard input if the path is "-". */
  public static Problem read(Path file) throws IOException {
    if (file.toString().equals("-")) {
      return read(System.in);
    } else if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  public static Problem read(InputStream in) throws IOException {
    return read(in, new Context(new Exprs()));
  }

  public static Problem parse(String script) {
    return parse(script, new Context(new Exprs()));
  }

  /**
   * Reads a script that may use the known variables, and may declare them again with the same sort.
   * Any constant may be declared twice in that way. The map is only asked for single names, and is
   * not changed: the caller finds the new variables among the {@link #constants}.
   */
  public static Problem parse(String script, Exprs exprs, Map<String, Expr> known) {
    Context context = new Context(exprs);
    context.known = known;
    return parse(script, context);
  }

  private static Problem parse(String script, Context context) {
    try {
      return read(new ByteArrayInputStream(script.getBytes(UTF_8)), context);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Problem read(InputStream in, Context start) throws IOException {
    CommandReader reader = new CommandReader(in);
    Context context = start;
    for (Read read = reader.next(context); read != null; read = reader.next(context)) {
      Command command = read.command();
      Position position = read.chunk().start;
      if (command instanceof Command.Assert a) {
        add(context, a.formula().term(), a.name(), position);
      } else if (command instanceof Command.Check check) {
        for (Command.Written assumption : check.assumptions()) {
          add(context, assumption.term(), null, position);
        }
        break;
      } else if (command instanceof Command.Push push) {
        context.push(push.levels());
      } else if (command instanceof Command.Pop pop) {
        context.pop(pop.levels(), position);
      } else if (command instanceof Command.SetOption option) {
        if (Switch.named(option.keyword().substring(1)) == Switch.GLOBAL_DECLARATIONS) {
          Options options =
              new Options(Configuration.DEFAULT, Writer.nullWriter(), Writer.nullWriter());
          options.set(option, read.chunk());
          context.global = options.has(Switch.GLOBAL_DECLARATIONS);
        }
      } else if (command == Command.Plain.RESET_ASSERTIONS) {
        context.resetAssertions(position);
      } else if (command == Command.Plain.RESET) {
        context = new Context(start.exprs);
        context.known = start.known;
      } else if (command == Command.Plain.EXIT) {
        break;
      } else {
        context.declare(read);
      }
      context.label(read);
    }
    List<Assertion> assertions = new ArrayList<>();
    for (Context.Asserted a : context.assertions) {
      assertions.add(
          new Assertion(a.formula(), a.name(), (int) Math.min(a.line(), Integer.MAX_VALUE)));
    }
    return new Problem(context.exprs, context.declared(List.of()), List.copyOf(assertions));
  }

  private static void add(Context context, Expr formula, @Nullable String name, Position position) {
    context.assertions.add(
        new Context.Asserted(
            formula, name, position.line(), null, false, Transcript.Quote.TOO_EARLY));
  }
}
