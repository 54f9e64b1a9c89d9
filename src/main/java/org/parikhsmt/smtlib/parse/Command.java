package org.parikhsmt.smtlib.parse;

import java.math.BigDecimal;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** A command that has been read and sort-checked, but has not changed anything yet. */
public sealed interface Command {
  /** The commands without arguments that matter. */
  enum Plain implements Command {
    /** {@code set-logic} and {@code set-info}, on which nothing depends. */
    NOTE,
    RESET,
    RESET_ASSERTIONS,
    EXIT,
    GET_MODEL,
    GET_ASSIGNMENT,
    GET_ASSERTIONS,
    GET_UNSAT_CORE,
    GET_UNSAT_ASSUMPTIONS,
    GET_PROOF,
    GET_OBJECTIVES
  }

  /** Declares or defines a constant or function. */
  record Define(Token name, Meaning meaning) implements Command {}

  record DefineSort(Token name, SortTerm.Alias alias) implements Command {}

  record DefineRecursive(List<Token> names) implements Command {}

  record DeclareDatatypes(List<Datatype> datatypes) implements Command {}

  record Assert(Written formula, @Nullable String name) implements Command {}

  record Optimise(Written term, boolean maximise) implements Command {}

  /** A formula whose failure adds its weight to the objective of its group. */
  record AssertSoft(Written formula, BigDecimal weight, String group) implements Command {}

  record Check(List<Written> assumptions) implements Command {}

  record Push(int levels) implements Command {}

  record Pop(int levels) implements Command {}

  record GetValue(List<Written> terms) implements Command {}

  record Eval(Written term) implements Command {}

  record Simplify(Written term) implements Command {}

  record Eliminate(Written formula) implements Command {}

  record Interpolants(PartNames parts) implements Command {}

  record Interpolant(Written first, Written second) implements Command {}

  record Apply(String tactic) implements Command {}

  record GetInfo(String keyword) implements Command {}

  record GetOption(String keyword) implements Command {}

  record SetOption(String keyword, Token value) implements Command {}

  record Echo(String text) implements Command {}
}
