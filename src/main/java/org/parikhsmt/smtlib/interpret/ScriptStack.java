package org.parikhsmt.smtlib.interpret;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.parse.Command;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Printer;

/** What a script has declared and stated: its symbols and its problem, kept in step by scope. */
final class ScriptStack {
  final Context context;
  ProblemStack problem;

  ScriptStack(Exprs exprs, @Nullable Map<String, Expr> known) {
    context = new Context(exprs);
    context.known = known;
    problem = new ProblemStack(exprs);
  }

  void add(Written formula, @Nullable String name, Position position, boolean tracked) {
    if (formula.term().isCore()) {
      problem.add(formula.term(), name, position.line(), tracked);
    } else {
      formula.locating(term -> problem.add(term, name, position.line(), tracked));
    }
  }

  /** Carries out a command that states an objective or moves the stack, and says if it was one. */
  boolean change(Command command, Position position) {
    if (command instanceof Command.Optimise optimise) {
      Written term = optimise.term();
      term.locating(problem.lowering()::value);
      problem.objectives().add(term.text(), term.term(), optimise.maximise());
    } else if (command instanceof Command.AssertSoft soft) {
      soft.formula().locating(problem.lowering()::value);
      String group = soft.group().isEmpty() ? "" : Printer.symbol(soft.group());
      problem.objectives().addSoft(group, soft.formula().term(), soft.weight());
    } else if (command instanceof Command.Push push) {
      context.push(push.levels());
    } else if (command instanceof Command.Pop pop) {
      for (int untouched = context.pop(pop.levels(), position); problem.depth() > untouched; ) {
        problem.pop();
      }
    } else if (command == Command.Plain.RESET_ASSERTIONS) {
      context.resetAssertions(position);
      problem = new ProblemStack(context.exprs);
    } else {
      return false;
    }
    while (problem.depth() < context.frames()) {
      problem.push();
    }
    return true;
  }

  /** The symbols that a model of a check with these assumptions has to define. */
  List<Expr> declared(List<Expr> assumptions) {
    return context.declared(() -> problem.terms(assumptions));
  }
}
