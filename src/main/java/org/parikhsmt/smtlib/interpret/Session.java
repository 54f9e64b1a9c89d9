package org.parikhsmt.smtlib.interpret;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.Range;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.optimise.Optimiser;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.progress.ProgressLine;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.Command.Written;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Transcript;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Printer;

/** A script's context with the prover that mirrors it, from one {@code reset} to the next. */
final class Session {

  final Context context = new Context(new Exprs());
  private final Options options;
  private Optimiser optimiser = new Optimiser(context.exprs);

  /** The last answer, until the assertions change. */
  private @Nullable Answer answer;

  private @Nullable Transcript transcript;

  private Counters statistics = new Counters();
  private @Nullable ScriptProof proof;
  private long millis;
  private String reasonUnknown = "";

  Session(Options options) {
    this.options = options;
    context.global = options.has(Switch.GLOBAL_DECLARATIONS);
  }

  void add(Command.Assert command, Position position) {
    answer = null;
    Written formula = command.formula();
    boolean tracked = command.name() != null && options.tracksCores();
    String text = options.has(Switch.ASSERTION_TEXT) || formula.lowered() ? formula.text() : null;
    context.assertions.add(
        new Context.Asserted(
            formula.term(), command.name(), position.line(), text, tracked, quote(formula)));
    try {
      optimiser.prover.add(formula.term(), tracked);
    } catch (OutOfMemoryError e) {
      context.assertions.remove(context.assertions.size() - 1);
      throw e;
    }
  }

  private Transcript.Quote quote(Written formula) {
    return options.has(Switch.PROOFS) ? transcript().quote(formula) : Transcript.Quote.TOO_EARLY;
  }

  private Transcript transcript() {
    if (transcript == null) {
      transcript = new Transcript(context);
    }
    return transcript;
  }

  /** Ends a command that has succeeded. */
  void finish(CommandReader.Read read) {
    context.label(read);
    if (options.has(Switch.PROOFS)) {
      transcript().learn(read);
    }
  }

  void optimise(Command.Optimise command) {
    answer = null;
    Written term = command.term();
    optimiser
        .objectives()
        .add(
            new Objectives.Entry(
                term.text(),
                term.term(),
                command.maximise(),
                requireNonNullElse(term.denominator(), ONE)));
  }

  void addSoft(Command.AssertSoft command) {
    answer = null;
    optimiser
        .objectives()
        .addSoft(
            command.group().isEmpty() ? "" : Printer.symbol(command.group()),
            command.formula().term(),
            command.weight());
  }

  /** Notes that an assertion is missing, so that no model can be trusted until it is popped. */
  void refuse(ScriptException refusal) {
    answer = null;
    if (context.refusal == null) {
      context.refusal = "incomplete: the command on line " + refusal.line() + " was refused";
    }
  }

  void push(int levels) {
    context.push(levels);
    openFrames();
  }

  void pop(int levels, Position position) {
    int untouched = context.pop(levels, position);
    answer = levels == 0 ? answer : null;
    while (optimiser.prover.depth() > untouched) {
      optimiser.pop();
    }
    openFrames();
  }

  private void openFrames() {
    while (optimiser.prover.depth() < context.frames()) {
      optimiser.push();
    }
  }

  void resetAssertions(Position position) {
    answer = null;
    context.resetAssertions(position);
    optimiser = new Optimiser(context.exprs);
  }

  Answer check(List<Written> assumptions, Configuration configuration, BooleanSupplier cancelled) {
    answer = null;
    List<Expr> formulas = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    List<Transcript.Quote> quotes = new ArrayList<>();
    for (Written assumption : assumptions) {
      formulas.add(assumption.term());
      texts.add(assumption.text());
      quotes.add(quote(assumption));
    }
    statistics = new Counters();
    long start = System.nanoTime();
    Optimiser.Solved solved = optimiser.givenUp(LimitReached.Limit.MEMORY);
    Supplier<Budget> budgets =
        () ->
            Budget.of(options.timeout, configuration.memory(), cancelled)
                .with(configuration.tuning());
    try (ProgressLine line =
        optimiser.objectives().isEmpty()
            ? new ProgressLine(null)
            : ProgressLine.onStandardError()) {

      if (!context.full) {
        solved =
            optimiser.check(
                formulas,
                options.ranking,
                options.settings,
                budgets.get(),
                statistics,
                optimum -> line.update(() -> Answer.progress(optimum, options)));
      }
    } catch (OutOfMemoryError e) {
      // The verdict stays as it was set above.
    }
    Verdict verdict = solved.verdict();
    millis = (System.nanoTime() - start) / 1_000_000;
    if (verdict instanceof Verdict.Sat && context.refusal != null) {
      verdict = new Verdict.Unknown(context.refusal);
    }
    reasonUnknown = verdict instanceof Verdict.Unknown unknown ? unknown.reason() : "";
    // With an assertion missing, neither a model nor a value that it reaches can be trusted.
    solved =
        context.refusal == null
            ? solved
            : new Optimiser.Solved(
                verdict,
                null,
                solved.optima().stream()
                    .map(optimum -> new Optimum(optimum.objective(), Range.ALL, false))
                    .toList());
    answer = new Answer(solved, context, options, budgets, formulas, texts);
    proof =
        options.has(Switch.PROOFS)
            ? new ScriptProof(context, quotes, options.settings, budgets, statistics)
            : null;
    return answer;
  }

  /** The last answer; {@code wanted} says what for, in case there is none. */
  Answer answer(String wanted, Position position) {
    if (answer == null) {
      throw ScriptException.malformed(
          position, "there is no " + wanted + ": the assertions have not been checked");
    }
    return answer;
  }

  ProofStep proof(Position position) {
    Answer last = answer("proof", position);
    if (!(last.verdict instanceof Verdict.Unsat) || proof == null) {
      throw ScriptException.malformed(
          position,
          "there is no proof: the last check "
              + (proof == null ? Transcript.Quote.TOO_EARLY.obstacle() : "was " + last.word()));
    }
    return proof.find(position);
  }

  String assertions() {
    StringJoiner out = new StringJoiner(" ", "(", ")");
    for (Context.Asserted assertion : context.assertions) {
      out.add(assertion.text() != null ? assertion.text() : Printer.term(assertion.formula()));
    }
    return out.toString();
  }

  /** The standard's word for the reason where it has one, and else a string. */
  String reasonUnknown() {
    return switch (reasonUnknown) {
      case "timeout", "memout", "cancelled", "incomplete" -> reasonUnknown;
      default -> Text.literal(reasonUnknown);
    };
  }

  /** What the last check did. A reply leaves out the time, so that replies repeat. */
  String statistics(boolean timed) {
    StringJoiner out = new StringJoiner(" ", "(", ")");
    out.add(":settled-by " + Printer.symbol(statistics.settledBy()));
    if (!reasonUnknown.isEmpty()) {
      out.add(":reason-unknown " + reasonUnknown());
    }
    for (Map.Entry<String, Long> counter : statistics.counters().entrySet()) {
      out.add(":" + counter.getKey() + " " + counter.getValue());
    }
    return (timed ? out.add(":time-ms " + millis) : out).toString();
  }
}
