package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Transcript;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Printer;

/** A script's stack with its last answer, from one {@code reset} to the next. */
final class Session {
  /**
   * What only a script knows of an assertion.
   *
   * @param text how it was written, if that is what {@code get-assertions} shows
   * @param quote how a proof quotes it
   */
  private record Source(@Nullable String text, Transcript.Quote quote) {}

  private static final Source PLAIN = new Source(null, Transcript.Quote.TOO_EARLY);

  private final ScriptStack stack = new ScriptStack(new Exprs(), null);
  final Context context = stack.context;
  private final Options options;
  private final List<Source> sources = new ArrayList<>();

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
    boolean keepsText = options.has(Switch.ASSERTION_TEXT) || Lowering.mayRefuse(formula.term());
    sources.add(
        keepsText || options.has(Switch.PROOFS)
            ? new Source(keepsText ? formula.text() : null, quote(formula))
            : PLAIN);
    try {
      stack.add(formula, command.name(), position, command.name() != null && options.tracksCores());
    } finally {
      dropSources();
    }
  }

  private void dropSources() {
    while (sources.size() > stack.problem.assertions().size()) {
      sources.remove(sources.size() - 1);
    }
  }

  /** Carries out a command that states an objective or moves the stack, and says if it was one. */
  boolean change(Command command, Position position) {
    if (!stack.change(command, position)) {
      return false;
    }
    dropSources();
    boolean harmless =
        command instanceof Command.Push
            || (command instanceof Command.Pop pop && pop.levels() == 0);
    answer = harmless ? answer : null;
    return true;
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

  /** Notes that an assertion is missing, so that no model can be trusted until it is popped. */
  void refuse(ScriptException refusal) {
    answer = null;
    if (context.refusal == null) {
      context.refusal = "incomplete: the command on line " + refusal.line() + " was refused";
    }
  }

  boolean hasObjectives() {
    return !stack.problem.objectives().isEmpty();
  }

  Answer check(
      List<Written> assumptions,
      Configuration configuration,
      BooleanSupplier cancelled,
      Supervision supervision) {
    ProblemStack problem = stack.problem;
    for (Written assumption : assumptions) {
      if (!assumption.term().isCore()) {
        assumption.locating(problem.lowering()::assumption);
      }
    }
    answer = null;
    context.abstractValues.clear();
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
    Conclusion solved = problem.givenUp(LimitReached.Limit.MEMORY.reason());
    Supplier<Budget> budgets = () -> budget(configuration, cancelled);
    try {
      if (!context.full && hasObjectives()) {
        solved =
            supervision.check(
                stack.declared(formulas),
                context.exprs,
                options.priority,
                options.diagnostic::note,
                guidance ->
                    problem.check(formulas, guidance, options.settings, budgets.get(), statistics));
      } else if (!context.full) {
        solved =
            problem.check(
                formulas,
                Guidance.of(options.priority),
                options.settings,
                budgets.get(),
                statistics);
      }
    } catch (OutOfMemoryError e) {
      // The verdict stays as it was set above.
    }
    millis = (System.nanoTime() - start) / 1_000_000;
    // With an assertion missing, neither a model nor a value that it reaches can be trusted.
    if (context.refusal != null && !(solved.verdict instanceof Verdict.Unsat)) {
      solved =
          problem.givenUp(
              solved.verdict instanceof Verdict.Unknown unknown
                  ? unknown.reason()
                  : context.refusal);
    }
    reasonUnknown = solved.verdict instanceof Verdict.Unknown unknown ? unknown.reason() : "";
    answer = new Answer(solved, stack, options, budgets, formulas, texts);
    proof =
        options.has(Switch.PROOFS)
            ? new ScriptProof(
                problem.assertions(),
                Stream.concat(sources.stream().map(Source::quote), quotes.stream()).toList(),
                options.settings,
                budgets,
                statistics)
            : null;
    return answer;
  }

  private Budget budget(Configuration configuration, BooleanSupplier cancelled) {
    return Budget.of(options.timeout, configuration.memory(), cancelled)
        .with(configuration.tuning());
  }

  Tactics tactics(Configuration configuration, BooleanSupplier cancelled) {
    return new Tactics(stack, options, budget(configuration, cancelled));
  }

  InterpolantReplies interpolants(Configuration configuration, BooleanSupplier cancelled) {
    return new InterpolantReplies(stack, options, budget(configuration, cancelled), statistics);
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
    for (int i = 0; i < sources.size(); i++) {
      String text = sources.get(i).text();
      out.add(text != null ? text : Printer.term(stack.problem.assertions().get(i).written()));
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
    return statistics.report(reasonUnknown.isEmpty() ? null : reasonUnknown(), timed ? millis : -1);
  }
}
