package org.parikhsmt.explain.formula;

import java.util.List;
import org.parikhsmt.linear.EquationSystem;

/** Writes a {@link GraphFormula} as SMT-LIB, over an uninterpreted sort of vertices. */
public final class FormulaScript {
  private final StringBuilder out = new StringBuilder();

  private FormulaScript() {}

  /** The script, headed by the given comment lines. */
  public static String of(EquationSystem system, List<String> comments) {
    return new FormulaScript().write(system, new GraphFormula(system), comments);
  }

  private String write(EquationSystem system, GraphFormula formula, List<String> comments) {
    out.append(
        """
        ; The finite models of this script are the solution graphs of the system below.
        ; An infeasible system can still have an infinite one, so use a finite model finder.
        ; Vi: the vertex is one unit of column i; V0: it is the right side.
        ; Ej: an edge of row j joins the vertices; Ej_k: exactly k of them do.
        """);
    comments.forEach(line -> out.append("; ").append(line).append('\n'));
    out.append("(set-logic UF)\n(declare-sort Vertex 0)\n");
    for (int label = 0; label <= system.columns(); label++) {
      out.append("(declare-fun V").append(label).append(" (Vertex) Bool)\n");
    }
    for (int row = 0; row < system.rows().size(); row++) {
      for (int edges = 0; edges <= formula.maxMultiplicity(row); edges++) {
        // Graphs are undirected by definition; an uninterpreted relation has to be told.
        out.append(
            """
            (declare-fun %1$s (Vertex Vertex) Bool)
            (assert (forall ((u Vertex) (v Vertex)) (= (%1$s u v) (%1$s v u))))
            """
                .formatted(relation(row, edges)));
      }
    }
    for (GraphFormula.Part part : formula.parts()) {
      out.append("; ").append(part.claim()).append(".\n");
      apply("assert", List.of(part.formula()));
      out.append('\n');
    }
    return out.append("(check-sat)\n").toString();
  }

  private void append(Formula formula) {
    if (formula instanceof Formula.Label f) {
      atom("V" + f.label(), f.vertex());
    } else if (formula instanceof Formula.Joined f) {
      atom(relation(f.row(), 0), f.from(), f.to());
    } else if (formula instanceof Formula.JoinedBy f) {
      atom(relation(f.row(), f.edges()), f.from(), f.to());
    } else if (formula instanceof Formula.Same f) {
      atom("=", f.left(), f.right());
    } else if (formula instanceof Formula.Not f) {
      apply("not", List.of(f.body()));
    } else if (formula instanceof Formula.And f) {
      chain("and", "true", f.parts());
    } else if (formula instanceof Formula.Or f) {
      chain("or", "false", f.parts());
    } else if (formula instanceof Formula.Implies f) {
      apply("=>", List.of(f.premise(), f.conclusion()));
    } else if (formula instanceof Formula.ForAll f) {
      apply("forall ((" + variable(f.variable()) + " Vertex))", List.of(f.body()));
    } else {
      Formula.Exists f = (Formula.Exists) formula;
      apply("exists ((" + variable(f.variable()) + " Vertex))", List.of(f.body()));
    }
  }

  private void chain(String operator, String neutral, List<Formula> parts) {
    switch (parts.size()) {
      case 0 -> out.append(neutral);
      case 1 -> append(parts.get(0));
      default -> apply(operator, parts);
    }
  }

  private void apply(String operator, List<Formula> parts) {
    out.append('(').append(operator);
    for (Formula part : parts) {
      out.append(' ');
      append(part);
    }
    out.append(')');
  }

  private void atom(String predicate, int... variables) {
    out.append('(').append(predicate);
    for (int variable : variables) {
      out.append(' ').append(variable(variable));
    }
    out.append(')');
  }

  private static String relation(int row, int edges) {
    return "E" + (row + 1) + (edges == 0 ? "" : "_" + edges);
  }

  private static String variable(int number) {
    return number == 0 ? "u" : number == 1 ? "v" : "w" + (number - 1);
  }
}
