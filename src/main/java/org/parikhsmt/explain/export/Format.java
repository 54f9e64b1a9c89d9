package org.parikhsmt.explain.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Reachable;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.explain.formula.FormulaScript;
import org.parikhsmt.explain.graph.Construction;
import org.parikhsmt.explain.graph.Unary;
import org.parikhsmt.explain.program.Aiger;
import org.parikhsmt.explain.program.BooleanProgram;
import org.parikhsmt.explain.program.Promela;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.term.Valuation;

/** What a script can be exported as. */
public enum Format {
  STANDARD_FORM,
  AUTOMATON,
  GRAPH,
  FORMULA,
  PROMELA,
  AIGER;

  private static final int DIGIT_STATES = 20_000;

  /**
   * The contents of the file.
   *
   * @param construction how to build the graph; the other formats ignore it
   * @throws org.parikhsmt.explain.Refusal if the object does not exist or is too large
   */
  public byte[] export(Specimen subject, Construction construction) {
    if (subject.isQuantified()) {
      if (this != AUTOMATON) {
        throw new Refusal(
            "the script has a quantifier, so it has an automaton but no system of equations");
      }
      return bytes(Dot.digits(subject.digits(DIGIT_STATES)));
    }
    Budget budget = subject.budget();
    List<String> comments = new ArrayList<>();
    if (!subject.isConjunction()) {
      comments.add("Note: " + Specimen.CHOSEN_BY_MODEL + ".");
    }
    if (this == STANDARD_FORM) {
      return bytes(StandardFormScript.of(subject.conjunction().system(), comments, budget));
    }
    NamedSystem system = new NamedSystem(subject.conjunction());
    EquationSystem equations = system.equations();
    comments.addAll(system.legend());
    return switch (this) {
      case AUTOMATON -> bytes(Dot.automaton(system, Reachable.of(equations, budget), comments));
      case GRAPH -> {
        Valuation model = subject.model("a solution graph needs a model");
        Unary solution = Unary.of(equations, system.solution(model));
        yield bytes(Dot.graph(system, construction.build(equations, solution, budget), comments));
      }
      case FORMULA -> bytes(FormulaScript.of(equations, comments));
      case PROMELA -> bytes(Promela.of(BooleanProgram.of(equations), comments));
      default -> Aiger.of(BooleanProgram.of(equations), comments);
    };
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
