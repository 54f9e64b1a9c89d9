package org.parikhsmt.smtlib.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.interpret.Configuration.Feature;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.Command.Plain;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.CommandReader.Read;
import org.parikhsmt.smtlib.parse.Heap;
import org.parikhsmt.solve.Verdict;

/**
 * Runs SMT-LIB scripts. Each reply is written and flushed before the next command is read, and a
 * command that fails gives one error and changes nothing. State carries over from one {@link #run}
 * to the next. Not safe for several threads.
 */
public final class Interpreter {
  private final Configuration configuration;
  private final Appendable stdout;
  private final Appendable stderr;
  private final BooleanSupplier cancelled;
  private Options options;
  private Session session = new Session();
  private boolean exited;
  private long errors;

  /** While {@code cancelled} holds, every check answers {@code unknown}. */
  public Interpreter(
      Configuration configuration,
      Appendable stdout,
      Appendable stderr,
      BooleanSupplier cancelled) {
    this.configuration = configuration;
    this.stdout = stdout;
    this.stderr = stderr;
    this.cancelled = cancelled;
    options = new Options(configuration, stdout, stderr);
  }

  /** The replies of a fresh interpreter to a script. */
  public static String replies(String script, Configuration configuration) {
    StringBuilder out = new StringBuilder();
    try {
      new Interpreter(configuration, out, Writer.nullWriter(), () -> false).run(script);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** The number of commands that have given an error. */
  public long errors() {
    return errors;
  }

  public void run(String script) throws IOException {
    run(new ByteArrayInputStream(script.getBytes(UTF_8)));
  }

  /** Runs commands until {@code exit} or the end of the input. */
  public void run(InputStream in) throws IOException {
    CommandReader reader = new CommandReader(in);
    while (!exited) {
      try {
        Read read = reader.next(session.context);
        if (read == null) {
          return;
        }
        run(read);
      } catch (ScriptException e) {
        fail(e, reader.current());
      }
    }
    options.close();
  }

  private void run(Read read) throws IOException {
    String reply;
    try {
      reply = execute(read);
      session.context.label(read);
    } catch (OutOfMemoryError e) {
      throw CommandReader.outOfMemory(read.chunk(), session.context);
    }
    if (reply != null || options.printSuccess) {
      options.regular.line(reply == null ? "success" : reply);
    }
  }

  private void fail(ScriptException e, Chunk chunk) throws IOException {
    errors++;
    // A symbol that is missing makes the assertions that use it look malformed.
    if (e.isRefusal() && CommandReader.states(chunk)) {
      session.refuse(e);
    }
    if (e.reason().equals(Heap.EXHAUSTED) && !options.printSuccess) {
      return; // The first command that found no room has said that the rest would be dropped.
    }
    options.regular.line("(error " + Text.literal(String.valueOf(e.getMessage())) + ")");
  }

  /** The reply, or null for plain success. */
  private @Nullable String execute(Read read) throws IOException {
    Command command = read.command();
    Position position = read.chunk().start;
    if (command instanceof Command.Assert assertion) {
      session.add(assertion, options, position);
    } else if (session.context.declare(read)) {
      return null;
    } else if (command instanceof Plain plain) {
      return execute(plain, position);
    } else if (command instanceof Command.Check check) {
      return check(check, position);
    } else if (command instanceof Command.Optimise optimise) {
      session.optimise(optimise);
    } else if (command instanceof Command.AssertSoft soft) {
      session.addSoft(soft);
    } else if (command instanceof Command.Push push) {
      session.push(push.levels());
    } else if (command instanceof Command.Pop pop) {
      session.pop(pop.levels(), position);
    } else if (command instanceof Command.SetOption option) {
      boolean supported = options.set(option, read.chunk());
      session.context.global = options.globalDeclarations;
      return supported ? null : "unsupported";
    } else if (command instanceof Command.GetValue get) {
      return session.answer("model", position).values(get.terms(), position);
    } else if (command instanceof Command.GetOption get) {
      return options.get(get.keyword());
    } else if (command instanceof Command.GetInfo get) {
      return info(get.keyword());
    } else {
      return Text.literal(((Command.Echo) command).text());
    }
    return null;
  }

  private @Nullable String execute(Plain command, Position position) throws IOException {
    return switch (command) {
      case NOTE -> null;
      case EXIT -> {
        exited = true;
        yield null;
      }
      case RESET -> {
        reset();
        yield null;
      }
      case RESET_ASSERTIONS -> {
        session.resetAssertions(position);
        yield null;
      }
      case GET_MODEL -> model(session.answer("model", position), position);
      case GET_ASSIGNMENT -> session.answer("model", position).assignment(position);
      case GET_ASSERTIONS -> session.assertions();
      case GET_UNSAT_ASSUMPTIONS -> session.answer("core", position).unsatAssumptions(position);
      case GET_UNSAT_CORE -> {
        if (!options.produceCores) {
          throw ScriptException.malformed(
              position, "cores are off; start with (set-option :produce-unsat-cores true)");
        }
        yield session.answer("core", position).core(position);
      }
      case GET_OBJECTIVES -> session.answer("objective", position).objectives(options.printSuccess);
      case GET_PROOF -> "unsupported";
    };
  }

  private String check(Command.Check check, Position position) throws IOException {
    Answer answer = session.check(check.assumptions(), options, configuration, cancelled);
    if (configuration.has(Feature.PRINT_STATISTICS)) {
      options.diagnostic.line(session.statistics(true));
    }
    return configuration.has(Feature.PRINT_MODELS) && answer.verdict instanceof Verdict.Sat
        ? "sat\n" + model(answer, position)
        : answer.word();
  }

  // A client that asks for "success" counts lines.
  private String model(Answer answer, Position position) {
    return answer.model(options.printSuccess, position);
  }

  // Z3's reset keeps :print-success, so a client that had it on goes on waiting for replies.
  private void reset() throws IOException {
    boolean printSuccess = options.printSuccess;
    options.close();
    options = new Options(configuration, stdout, stderr);
    options.printSuccess = printSuccess;
    session = new Session();
  }

  private String info(String keyword) {
    if (keyword.equals(":all-statistics")) {
      return session.statistics(false);
    }
    String value =
        switch (keyword) {
          case ":name" -> Text.literal(Product.NAME);
          case ":version" -> Text.literal(Product.VERSION);
          case ":authors" -> Text.literal("The Parikh project");
          case ":error-behavior" -> "continued-execution";
          case ":assertion-stack-levels" -> String.valueOf(session.context.levels());
          case ":reason-unknown" -> session.reasonUnknown();
          default -> null;
        };
    return value == null ? "unsupported" : "(" + keyword + " " + value + ")";
  }
}
