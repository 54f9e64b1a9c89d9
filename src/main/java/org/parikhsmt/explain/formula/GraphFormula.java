package org.parikhsmt.explain.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.formula.Formula.And;
import org.parikhsmt.explain.formula.Formula.Exists;
import org.parikhsmt.explain.formula.Formula.ForAll;
import org.parikhsmt.explain.formula.Formula.Implies;
import org.parikhsmt.explain.formula.Formula.Joined;
import org.parikhsmt.explain.formula.Formula.JoinedBy;
import org.parikhsmt.explain.formula.Formula.Label;
import org.parikhsmt.explain.formula.Formula.Not;
import org.parikhsmt.explain.formula.Formula.Or;
import org.parikhsmt.explain.formula.Formula.Same;
import org.parikhsmt.explain.graph.SolutionGraph;
import org.parikhsmt.linear.EquationSystem;

/**
 * The formula of Proposition 3, corrected: a finite graph satisfies it exactly when it is a
 * solution graph. It has a case for each way to split a coefficient into a sum, hence the limits.
 */
public final class GraphFormula {
  public static final int MAX_COEFFICIENT = 20;
  public static final int MAX_ATOMS = 1_000_000;

  /** One conjunct, with what it says in words. */
  public record Part(String claim, Formula formula) {}

  private static final int U = 0;
  private static final int V = 1;
  private static final int FIRST_NEIGHBOUR = 2;

  /** More than any variable's number. */
  static final int VARIABLES = FIRST_NEIGHBOUR + MAX_COEFFICIENT;

  private final EquationSystem system;
  private final List<Part> parts = new ArrayList<>();
  private final List<Integer> multiplicities = new ArrayList<>();
  private int atoms;

  /** Refuses a system past the limits. */
  public GraphFormula(EquationSystem system) {
    this.system = system;
    vertexLabels();
    for (int row = 0; row < system.rows().size(); row++) {
      opposite(row);
      multiplicity(row);
      for (int label = 0; label <= system.columns(); label++) {
        int degree = Math.abs(coefficient(row, label));
        List<Formula> cases = new ArrayList<>();
        split(row, degree, degree, new ArrayList<>(), cases);
        add(
            "A vertex with label " + label + " has degree " + degree + " in row " + (row + 1),
            new ForAll(U, new Implies(atom(new Label(label, U)), new Or(cases))));
      }
    }
  }

  public List<Part> parts() {
    return parts;
  }

  public Formula formula() {
    return new And(parts.stream().map(Part::formula).toList());
  }

  /** The most parallel edges of a row that the formula speaks of. */
  public int maxMultiplicity(int row) {
    return multiplicities.get(row);
  }

  private void vertexLabels() {
    List<Formula> labels = new ArrayList<>();
    for (int label = 0; label <= system.columns(); label++) {
      labels.add(atom(new Label(label, U)));
    }
    add("Every vertex has exactly one label", new ForAll(U, exactlyOne(labels)));
    Formula alone = new ForAll(V, new Implies(atom(new Label(0, V)), atom(new Same(U, V))));
    add(
        "Exactly one vertex has label 0",
        new Exists(U, new And(List.of(atom(new Label(0, U)), alone))));
  }

  private void opposite(int row) {
    Formula opposite =
        new Or(
            List.of(
                new And(List.of(signed(row, 1, U), signed(row, -1, V))),
                new And(List.of(signed(row, -1, U), signed(row, 1, V)))));
    add(
        "The edges of row " + (row + 1) + " join opposite signs",
        everyPair(new Implies(atom(new Joined(row, U, V)), opposite)));
  }

  private Formula signed(int row, int sign, int vertex) {
    List<Formula> labels = new ArrayList<>();
    for (int label = 0; label <= system.columns(); label++) {
      if (coefficient(row, label) * sign > 0) {
        labels.add(atom(new Label(label, vertex)));
      }
    }
    return new Or(labels);
  }

  private void multiplicity(int row) {
    int most = 0;
    for (int label = 0; label <= system.columns(); label++) {
      most = Math.max(most, Math.abs(coefficient(row, label)));
    }
    multiplicities.add(most);
    List<Formula> counts = new ArrayList<>();
    for (int edges = 1; edges <= most; edges++) {
      counts.add(atom(new JoinedBy(row, edges, U, V)));
    }
    Formula joined = atom(new Joined(row, U, V));
    add(
        "Neighbours in row " + (row + 1) + ", and only they, share one definite number of edges",
        everyPair(
            new And(
                List.of(
                    new Implies(joined, exactlyOne(counts)),
                    new Implies(new Or(counts), joined)))));
  }

  /** Adds a case for each way to go on with terms of at most {@code largest} that sum to rest. */
  private void split(int row, int rest, int largest, List<Integer> terms, List<Formula> cases) {
    if (rest == 0) {
      cases.add(neighbours(row, terms));
    }
    for (int term = Math.min(rest, largest); term > 0; term--) {
      terms.add(term);
      split(row, rest - term, term, terms, cases);
      terms.remove(terms.size() - 1);
    }
  }

  /** U has distinct neighbours that share these numbers of edges with it, and no others. */
  private Formula neighbours(int row, List<Integer> edges) {
    List<Formula> listed = new ArrayList<>();
    for (int k = 0; k < edges.size(); k++) {
      listed.add(atom(new Same(V, FIRST_NEIGHBOUR + k)));
    }
    Formula body = new ForAll(V, new Implies(atom(new Joined(row, U, V)), new Or(listed)));
    for (int k = edges.size() - 1; k >= 0; k--) {
      int neighbour = FIRST_NEIGHBOUR + k;
      List<Formula> claims = new ArrayList<>();
      claims.add(atom(new JoinedBy(row, edges.get(k), U, neighbour)));
      for (int earlier = FIRST_NEIGHBOUR; earlier < neighbour; earlier++) {
        claims.add(new Not(atom(new Same(earlier, neighbour))));
      }
      claims.add(body);
      body = new Exists(neighbour, new And(claims));
    }
    return body;
  }

  private Formula exactlyOne(List<Formula> choices) {
    List<Formula> claims = new ArrayList<>(List.of(new Or(choices)));
    for (int i = 0; i < choices.size(); i++) {
      for (int k = 0; k < i; k++) {
        claims.add(new Not(new And(List.of(atom(choices.get(k)), atom(choices.get(i))))));
      }
    }
    return new And(claims);
  }

  private static Formula everyPair(Formula body) {
    return new ForAll(U, new ForAll(V, body));
  }

  private int coefficient(int row, int label) {
    BigInteger value = SolutionGraph.coefficient(system, row, label);
    if (value.abs().compareTo(BigInteger.valueOf(MAX_COEFFICIENT)) > 0) {
      throw new Refusal(
          "the formula lists every way to split a number of the system into a sum, and row "
              + (row + 1)
              + " holds "
              + value.abs()
              + "; the limit is "
              + MAX_COEFFICIENT);
    }
    return value.intValue();
  }

  private Formula atom(Formula atom) {
    if (++atoms > MAX_ATOMS) {
      throw new Refusal(
          "the formula grows fast with the columns and the coefficients, and this one passes the"
              + " limit of "
              + MAX_ATOMS
              + " atoms");
    }
    return atom;
  }

  private void add(String claim, Formula formula) {
    parts.add(new Part(claim, formula));
  }
}
