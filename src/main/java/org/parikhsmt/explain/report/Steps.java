package org.parikhsmt.explain.report;

/** What the steps that can settle a query do, for a reader who knows none of them. */
final class Steps {
  private static final String NO_AUTOMATON = " The automaton was not needed for this step.";
  private static final String AFTER_SEARCH = "cdcl+";

  private Steps() {}

  /** A sentence or two; empty for a name that is not a step's. */
  static String describe(String step) {
    if (step.startsWith(AFTER_SEARCH)) {
      String last = step.substring(AFTER_SEARCH.length());
      return describe("cdcl")
          + " The last conjunction that it met went to "
          + last
          + ". "
          + describe(last);
    }
    return switch (step) {
      case "cdcl" ->
          "It searches the Boolean choices, tests each against the arithmetic, and learns from"
              + " every conflict which choices not to repeat.";
      case "sweep" ->
          "It searches the automaton with many states in each machine word, one binary digit of"
              + " all the variables at a time.";
      case "meet" ->
          "It searches the automaton from its start and from its accepting state, and looks for a"
              + " state that both searches reach.";
      case "quotient" ->
          "It searches a folded automaton, whose states are the remainders of the counters modulo"
              + " a few chosen columns.";
      case "digits" ->
          "It builds the automaton that reads the digits of all solutions, from the constraints outwards.";
      case "instantiation" ->
          "It plays a game between the quantifiers. One side proposes values and the other looks for a"
              + " counterexample, which then rules out a whole region of proposals."
              + NO_AUTOMATON;
      case "automata+instantiation" ->
          "Automata replace some quantified parts by short formulas, and a game between the other"
              + " quantifiers decides the rest.";
      case "simplification" ->
          "It removes the quantified variables that an equation defines or that no bound holds back, and"
              + " searches what is left.";
      case "reference" -> "It visits the automaton's states one at a time.";
      case "presolve" ->
          "It simplifies the constraints: it divides by common factors, tightens bounds and"
              + " substitutes variables."
              + NO_AUTOMATON;
      case "elimination" ->
          "It solves the equations over the integers, and puts the result into the other"
              + " constraints."
              + NO_AUTOMATON;
      case "simplex" ->
          "It solves the constraints with fractions allowed. That settles the question if there is"
              + " no solution even then, or if the one it finds is whole."
              + NO_AUTOMATON;
      case "cube-test", "rounding" ->
          "It finds a fractional solution that lies well inside the constraints, and rounds it."
              + NO_AUTOMATON;
      case "unbounded-ray" ->
          "It follows a direction in which every constraint gets easier, until all of them hold."
              + NO_AUTOMATON;
      case "branching" ->
          "It solves the constraints with fractions allowed, and splits on a fractional variable:"
              + " either at most the integer below, or at least the one above.";
      case "lattice", "lattice-branching" ->
          "It changes to coordinates in which few integer values are possible, and tries those.";
      default -> "";
    };
  }
}
