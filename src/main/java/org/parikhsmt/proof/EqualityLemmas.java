package org.parikhsmt.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;

/**
 * Functions and declared sorts, on demand: adds the instances of congruence and transitivity that a
 * model violates.
 */
final class EqualityLemmas {
  private final Transcoder transcoder;
  private final Axioms axioms;
  private final Variables variables;
  private final Budget budget;
  private final List<Phrase> applications = new ArrayList<>();

  /** The variable of each equation between elements of a declared sort. */
  private final Map<Phrase, Integer> equations = new LinkedHashMap<>();

  /** In the current model, a forest over the true equations. A root has no entry. */
  private final Map<Phrase, Phrase> parents = new HashMap<>();

  private final Map<Phrase, Phrase> roots = new HashMap<>();

  /**
   * The values that this round's lemmas will bring about, so that one round can climb a whole
   * chain.
   */
  private final Map<Phrase, Object> corrected = new HashMap<>();

  EqualityLemmas(Transcoder transcoder, Axioms axioms, Variables variables, Budget budget) {
    this.transcoder = transcoder;
    this.axioms = axioms;
    this.variables = variables;
    this.budget = budget;
  }

  Link link(Phrase equation) {
    if (equation.arg(0) == equation.arg(1)) {
      return variables.link(
          equation, Forms.TRUE, () -> List.of(axioms.reflexivity(equation.arg(0))));
    }
    Phrase mirror = axioms.phrases.equation(equation.arg(1), equation.arg(0));
    Integer known = equations.get(mirror);
    return variables.link(
        equation,
        known != null
            ? known
            : equations.computeIfAbsent(equation, name -> variables.fresh(name, null)),
        () -> List.of(axioms.symmetry(equation), axioms.symmetry(mirror)));
  }

  /** Its arguments must be ready. A division by zero counts as an application. */
  void addApplication(Phrase t) {
    if (t.args.isEmpty()) {
      return;
    }
    applications.add(t);
    for (Phrase arg : t.args) {
      if (arg.isFormula()) {
        variables.use(transcoder.link(arg).literal);
        variables.use(transcoder.link(arg).literal ^ 1);
      } else if (arg.isInteger()) {
        LinearForm form = transcoder.polynomials.of(arg).value().form();
        transcoder.arithmetic.define(form);
        Arrays.stream(form.variables()).forEach(variables.linear::spread);
      }
    }
  }

  /** The axioms that the model just found violates. */
  List<Claim> violated() {
    budget.spend(500L * (applications.size() + equations.size()));
    plantForest();
    corrected.clear();
    List<Claim> lemmas = new ArrayList<>();
    equations.forEach(
        (equation, literal) -> {
          if (!holds(literal) && value(equation.arg(0)).equals(value(equation.arg(1)))) {
            join(equation.arg(0), equation.arg(1), lemmas);
          }
        });
    Map<List<Object>, Phrase> points = new HashMap<>();
    for (Phrase t : applications) {
      Phrase twin =
          points.putIfAbsent(
              Stream.concat(Stream.of(t.head), t.args.stream().map(this::value)).toList(), t);
      if (twin != null && !value(twin).equals(value(t))) {
        lemmas.add(axioms.congruence(twin, t));
        if (t.isInteger()) {
          corrected.put(t, value(twin));
        }
        for (int i = 0; i < t.args.size(); i++) {
          if (t.arg(i).sort.isDeclared()) {
            join(twin.arg(i), t.arg(i), lemmas);
          }
        }
      }
    }
    return lemmas;
  }

  private boolean holds(int literal) {
    return literal < 0 ? literal == Forms.TRUE : variables.cdcl.trail().value(literal) > 0;
  }

  private Object value(Phrase t) {
    if (t.isInteger()) {
      Affine value = transcoder.polynomials.of(t).value();
      return corrected.getOrDefault(
          t, value.form().valueAt(variables.linear::valueOf).add(value.constant()));
    }
    return t.isFormula() ? holds(transcoder.link(t).literal) : roots.getOrDefault(t, t);
  }

  private void plantForest() {
    Map<Phrase, List<Phrase>> neighbours = new LinkedHashMap<>();
    equations.forEach(
        (equation, literal) -> {
          for (int i = 0; i < 2 && holds(literal); i++) {
            neighbours
                .computeIfAbsent(equation.arg(i), unused -> new ArrayList<>())
                .add(equation.arg(1 - i));
          }
        });
    parents.clear();
    roots.clear();
    for (Phrase root : neighbours.keySet()) {
      Deque<Phrase> open =
          new ArrayDeque<>(roots.putIfAbsent(root, root) == null ? List.of(root) : List.of());
      for (Phrase node = open.poll(); node != null; node = open.poll()) {
        for (Phrase next : requireNonNull(neighbours.get(node))) {
          if (roots.putIfAbsent(next, root) == null) {
            parents.put(next, node);
            open.add(next);
          }
        }
      }
    }
  }

  /**
   * Proves two terms of one tree equal, in triangles over the first, which other paths can share.
   */
  private void join(Phrase from, Phrase to, List<Claim> lemmas) {
    List<Phrase> up = ancestors(from);
    List<Phrase> down = ancestors(to);
    while (up.size() > 1 && down.size() > 1 && up.get(up.size() - 2) == down.get(down.size() - 2)) {
      up.remove(up.size() - 1);
      down.remove(down.size() - 1);
    }
    for (int i = down.size() - 2; i >= 0; i--) {
      up.add(down.get(i));
    }
    for (int i = 2; i < up.size(); i++) {
      lemmas.add(axioms.transitivity(List.of(from, up.get(i - 1), up.get(i))));
    }
  }

  private List<Phrase> ancestors(Phrase t) {
    List<Phrase> path = new ArrayList<>();
    for (Phrase node = t; node != null; node = parents.get(node)) {
      path.add(node);
    }
    return path;
  }
}
