package org.parikhsmt.explain.formula;

import java.util.List;

/** A first-order formula about labelled multigraphs. Variables are numbers, and denote vertices. */
public sealed interface Formula {
  /** The vertex has the label. */
  record Label(int label, int vertex) implements Formula {}

  /** Some edge of the row joins the vertices. */
  record Joined(int row, int from, int to) implements Formula {}

  /** Exactly that many edges of the row, at least one, join the vertices. */
  record JoinedBy(int row, int edges, int from, int to) implements Formula {}

  /** The variables denote one vertex. */
  record Same(int left, int right) implements Formula {}

  record Not(Formula body) implements Formula {}

  /** True when there are no parts. */
  record And(List<Formula> parts) implements Formula {}

  /** False when there are no parts. */
  record Or(List<Formula> parts) implements Formula {}

  record Implies(Formula premise, Formula conclusion) implements Formula {}

  record ForAll(int variable, Formula body) implements Formula {}

  record Exists(int variable, Formula body) implements Formula {}
}
