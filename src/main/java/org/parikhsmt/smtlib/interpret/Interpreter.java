package org.parikhsmt.smtlib.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.proof.dag.ProofPrinter;
import org.parikhsmt.report.JsonReport;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.Command.Plain;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.CommandReader.Read;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;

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
  private Session session;
  private @Nullable Writer proofs;
  private Supervision supervision = Supervision.NONE;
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
    session = new Session(options);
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

  /** From now on, each verdict is also written there, and each {@code unsat} with its proof. */
  public void copyVerdictsTo(Writer out) {
    proofs = out;
  }

  /** If its stop is requested during a check with objectives, that check's reply is the last. */
  public void supervise(Supervision other) {
    supervision = other;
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
      session.finish(read);
    } catch (OutOfMemoryError e) {
      throw CommandReader.outOfMemory(read.chunk(), session.context);
    }
    if (reply != null || options.has(Switch.PRINT_SUCCESS)) {
      String text = reply == null ? "success" : reply;
      options.regular.line(
          supervision.json() && !(read.command() instanceof Command.Check)
              ? JsonReport.of("reply", text)
              : text);
    }
    supervision.stop().hold(false);
    if (proofs != null && read.command() instanceof Command.Check) {
      copyVerdict(proofs, read.chunk().start);
    }
  }

  private void copyVerdict(Writer out, Position position) throws IOException {
    Answer answer = session.answer("proof", position);
    try {
      out.append(answer.word()).append('\n');
      if (answer.verdict instanceof Verdict.Unsat) {
        ProofPrinter.print(session.proof(position), out);
        out.append('\n');
      }
    } finally {
      out.flush();
    }
  }

  private void fail(ScriptException e, Chunk chunk) throws IOException {
    errors++;
    // A symbol that is missing makes the assertions that use it look malformed.
    if (e.isRefusal() && CommandReader.states(chunk)) {
      session.refuse(e);
    }
    if (e.reason().equals(Heap.EXHAUSTED) && !options.has(Switch.PRINT_SUCCESS)) {
      return; // The first command that found no room has said that the rest would be dropped.
    }
    String message = String.valueOf(e.getMessage());
    options.regular.line(
        supervision.json()
            ? JsonReport.of("error", message)
            : "(error " + Text.literal(message) + ")");
    supervision.stop().hold(false);
  }

  /** The reply, or null for plain success. */
  private @Nullable String execute(Read read) throws IOException {
    Command command = read.command();
    Position position = read.chunk().start;
    if (command instanceof Command.Assert assertion) {
      session.add(assertion, position);
    } else if (session.context.declare(read) || session.change(command, position)) {
      return null;
    } else if (command instanceof Plain plain) {
      return execute(plain, position);
    } else if (command instanceof Command.Check check) {
      return check(check, position);
    } else if (command instanceof Command.SetOption option) {
      boolean supported = options.set(option, read.chunk());
      session.context.global = options.has(Switch.GLOBAL_DECLARATIONS);
      return supported ? null : "unsupported";
    } else if (command instanceof Command.GetValue get) {
      return session.answer("model", position).values(get.terms(), position);
    } else if (command instanceof Command.Eval eval) {
      return session.answer("model", position).value(eval.term(), position);
    } else if (command instanceof Command.Simplify simplify) {
      return Simplification.of(simplify.term(), session.context.exprs, options);
    } else if (command instanceof Command.Eliminate eliminate) {
      return session.tactics(configuration, cancelled).eliminate(eliminate.formula());
    } else if (command instanceof Command.Apply apply) {
      return session.tactics(configuration, cancelled).apply(apply.tactic(), position);
    } else if (command instanceof Command.Interpolants get) {
      List<Expr> assumed = session.answer("interpolant", position).refutedAssumptions(position);
      return session.interpolants(configuration, cancelled).of(get.parts(), assumed, read.chunk());
    } else if (command instanceof Command.Interpolant get) {
      return session
          .interpolants(configuration, cancelled)
          .between(get.first(), get.second(), position);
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
      case NOTE, RESET_ASSERTIONS -> null;
      case EXIT -> {
        exited = true;
        yield null;
      }
      case RESET -> {
        reset();
        yield null;
      }

      case GET_MODEL -> session.answer("model", position).model(position);
      case GET_ASSIGNMENT -> session.answer("model", position).assignment(position);
      case GET_ASSERTIONS -> session.assertions();
      case GET_UNSAT_ASSUMPTIONS -> session.answer("core", position).unsatAssumptions(position);
      case GET_UNSAT_CORE -> {
        if (!options.tracksCores()) {
          throw ScriptException.malformed(
              position, "cores are off; start with (set-option :produce-unsat-cores true)");
        }
        yield session.answer("core", position).core(position);
      }
      case GET_OBJECTIVES -> session.answer("objective", position).objectives();
      case GET_PROOF -> {
        if (!options.has(Switch.PROOFS)) {
          yield "unsupported";
        }
        // A proof can be too long for a string, so only the end of its line is left to reply.
        StringBuilder text = new StringBuilder();
        ProofPrinter.print(
            session.proof(position), supervision.json() ? text : options.regular.target());
        yield text.toString();
      }
    };
  }

  private String check(Command.Check check, Position position) throws IOException {
    supervision.stop().hold(session.hasObjectives());
    Answer answer = session.check(check.assumptions(), configuration, cancelled, supervision);
    exited = supervision.stop().isRequested();
    if (options.has(Switch.PRINT_STATISTICS)) {
      options.diagnostic.line(session.statistics(true));
    }
    if (supervision.json() || exited) {
      return supervision.json() ? answer.json(position) : answer.salvage(position);
    } else if (answer.verdict instanceof Verdict.Sat && options.has(Switch.PRINT_MODELS)) {
      return "sat\n" + answer.model(position);
    }
    return answer.verdict instanceof Verdict.Unsat && options.has(Switch.PRINT_CORES)
        ? "unsat\n" + answer.core(position)
        : answer.word();
  }

  // A client that had :print-success on waits for a reply to this command and the next, as with Z3.
  private void reset() throws IOException {
    boolean printSuccess = options.has(Switch.PRINT_SUCCESS);
    options.close();
    options = new Options(configuration, stdout, stderr);
    options.on.remove(Switch.PRINT_SUCCESS);
    if (printSuccess) {
      options.on.add(Switch.PRINT_SUCCESS);
    }
    session = new Session(options);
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
