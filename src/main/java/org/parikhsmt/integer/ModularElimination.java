package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.MODULAR_ROWS;
import static org.parikhsmt.tuning.Parameter.MODULAR_WEIGHT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.lattice.Congruences;
import org.parikhsmt.lattice.Dixon;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Integers;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;

/**
 * The tactic for many equations, on which pivoting and Euclid's algorithm grow their numbers. It
 * writes the integer solutions of the congruences, or of a nearly square system of equations, as an
 * affine lattice, in polynomial time, and decides the other constraints on that.
 */
final class ModularElimination {
  private static final String STEP = "modular";

  private final LinearSystem system;
  private final Query query;
  private final Budget budget;

  /** The constraints that the lattice stands for. */
  private final BitSet used = new BitSet();

  private ModularElimination(LinearSystem system, Query query) {
    this.system = system;
    this.query = query;
    budget = query.budget();
  }

  /** Enters the race if the system has that shape. */
  static void enter(LinearSystem system, Query query, Race<Feasibility> race) {
    Budget budget = query.budget();
    List<Integer> equations =
        IntStream.range(0, system.constraints().size())
            .filter(i -> system.constraints().get(i).isEquation())
            .boxed()
            .toList();
    if (equations.size() < budget.tuned(MODULAR_ROWS)) {
      return;
    }
    Map<Integer, Integer> congruences = congruences(system, equations);
    boolean modular = congruences.size() >= budget.tuned(MODULAR_ROWS);
    // With many more unknowns than equations the lattice is dense, and the other tactics do better.
    if (modular || 2 * system.variables() <= 3 * equations.size()) {
      double price = Math.pow(system.variables(), 2) * (100 + equations.size());
      race.enter(
          new Share(budget.tuning().fraction(MODULAR_WEIGHT), budget.tuned(FIRST_TURN) + price, 0),
          () -> {
            ModularElimination elimination = new ModularElimination(system, query);
            elimination.decide(
                modular
                    ? elimination.solveCongruences(congruences)
                    : elimination.solveEquations(equations),
                race);
          });
    }
  }

  /** The equations with a variable that occurs nowhere else, and its position in them. */
  private static Map<Integer, Integer> congruences(LinearSystem system, List<Integer> equations) {
    int[] occurrences = new int[system.variables()];
    for (Constraint constraint : system.constraints()) {
      for (int variable : constraint.form().variables()) {
        occurrences[variable]++;
      }
    }
    Map<Integer, Integer> congruences = new LinkedHashMap<>();
    for (int index : equations) {
      LinearForm form = system.constraints().get(index).form();
      IntStream.range(0, form.size())
          .filter(i -> occurrences[form.variableAt(i)] == 1)
          .findFirst()
          .ifPresent(i -> congruences.put(index, i));
    }
    return congruences;
  }

  private Affine zero(int index) {
    Constraint row = system.constraints().get(index);
    return new Affine(row.form(), requireNonNull(row.lower()).negate());
  }

  /** Each variable as a function of new ones; null if the congruences have no solution. */
  private Affine @Nullable [] solveCongruences(Map<Integer, Integer> congruences) {
    List<Fraction> quotients = new ArrayList<>();
    congruences.forEach(
        (index, position) -> {
          Affine zero = zero(index);
          int variable = zero.form().variableAt(position);
          BigInteger factor = zero.form().coefficientAt(position);
          used.set(index);
          quotients.add(
              new Fraction(
                  variable,
                  zero.plus(factor.negate(), Affine.variable(variable))
                      .times(BigInteger.valueOf(-factor.signum())),
                  factor.abs()));
        });
    return parametrise(quotients);
  }

  /** The same for equations: the basic variables are quotients of the others. */
  private Affine @Nullable [] solveEquations(List<Integer> equations) {
    Dixon dixon =
        new Dixon(
            equations.stream().map(index -> zero(index).form()).toList(),
            system.variables(),
            budget);
    List<Affine> rows =
        Arrays.stream(dixon.rows.toArray())
            .mapToObj(
                row -> {
                  used.set(equations.get(row));
                  return zero(equations.get(row));
                })
            .toList();
    BitSet free = new BitSet();
    free.set(0, system.variables() + 1);
    Arrays.stream(dixon.basic.toArray()).forEach(free::clear);
    // The last column is the constant. Each is kept with the denominator that it was solved under.
    Map<Integer, BigInteger[]> solutions = new LinkedHashMap<>();
    Map<Integer, BigInteger> denominators = new HashMap<>();
    for (int column : free.stream().toArray()) {
      solutions.put(
          column,
          dixon.solve(
              rows.stream()
                  .map(
                      row ->
                          (column < system.variables()
                                  ? row.form().coefficientOf(column)
                                  : row.constant())
                              .negate())
                  .toArray(BigInteger[]::new)));
      denominators.put(column, dixon.denominator());
    }
    solutions.forEach(
        (column, solution) -> {
          BigInteger scale = dixon.denominator().divide(requireNonNull(denominators.get(column)));
          Arrays.setAll(solution, k -> solution[k].multiply(scale));
        });
    BigInteger[] constants = requireNonNull(solutions.remove(system.variables()));
    List<Fraction> quotients = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      LinearForm.Builder form = new LinearForm.Builder();
      for (Map.Entry<Integer, BigInteger[]> solution : solutions.entrySet()) {
        form.add(solution.getKey(), solution.getValue()[k]);
      }
      quotients.add(
          new Fraction(
              dixon.basic.get(k), new Affine(form.build(), constants[k]), dixon.denominator()));
    }
    return parametrise(quotients);
  }

  /** A variable that equals a term in the other variables, divided by a positive number. */
  private record Fraction(int variable, Affine dividend, BigInteger divisor) {}

  private Affine @Nullable [] parametrise(List<Fraction> quotients) {
    int[] places = new int[system.variables()];
    BigInteger modulus = ONE;
    for (Fraction quotient : quotients) {
      places[quotient.variable()] = -1;
      modulus =
          modulus.multiply(
              quotient.divisor().divide(Integers.gcd(modulus, quotient.divisor(), budget)));
    }
    int[] others = IntStream.range(0, places.length).filter(v -> places[v] == 0).toArray();
    for (int i = 0; i < others.length; i++) {
      places[others[i]] = i;
    }
    Congruences lattice = new Congruences(others.length, modulus, budget);
    for (Fraction quotient : quotients) {
      if (!lattice.restrict(
          new Affine(
              quotient.dividend().form().renamed(v -> places[v]), quotient.dividend().constant()),
          quotient.divisor())) {
        return null;
      }
    }
    BigInteger[][] basis = lattice.basis();
    Affine[] values = new Affine[places.length];
    for (int i = 0; i < others.length; i++) {
      int coordinate = i;
      values[others[i]] =
          new Affine(
              LinearForm.dense(
                  Arrays.stream(basis)
                      .map(vector -> vector[coordinate])
                      .toArray(BigInteger[]::new)),
              lattice.offset()[i]);
    }
    for (Fraction quotient : quotients) {
      Affine dividend =
          substitute(quotient.dividend().form(), values).plus(quotient.dividend().constant());
      values[quotient.variable()] =
          new Affine(
              dividend.form().dividedBy(quotient.divisor()),
              dividend.constant().divide(quotient.divisor()));
    }
    return values;
  }

  private Affine substitute(LinearForm form, Affine[] values) {
    for (int i = 0; i < form.size(); i++) {
      LinearForm value = values[form.variableAt(i)].form();
      budget.spend(value.cost() + value.size() * Integers.cost(form.coefficientAt(i)));
    }
    return new Affine(form, ZERO).substituted(variable -> values[variable]);
  }

  private void decide(Affine @Nullable [] values, Race<Feasibility> race) {
    Origin origin =
        used.stream()
            .mapToObj(index -> system.constraints().get(index).origin())
            .reduce(Origin.NONE, Origin::and);
    if (values == null) {
      race.settle(new Feasibility.Infeasible(origin, STEP));
      return;
    }
    if (used.isEmpty()) {
      return;
    }
    List<Constraint> rest = new ArrayList<>();
    for (int i = used.nextClearBit(0);
        i < system.constraints().size();
        i = used.nextClearBit(i + 1)) {
      Constraint row = system.constraints().get(i);
      rest.add(row.on(substitute(row.form(), values), row.origin().and(origin)));
    }
    IntegerCore.enter(
        new LinearSystem(system.variables() - used.cardinality(), rest),
        query,
        race.open(
            Feasibility.Undecided::new,
            decision -> {
              if (decision instanceof Feasibility.Feasible feasible) {
                BigInteger[] point = feasible.point();
                race.settle(
                    new Feasibility.Feasible(
                        Arrays.stream(values).map(value -> value.valueAt(point)).toList(), STEP));
              } else if (decision instanceof Feasibility.Infeasible infeasible) {
                race.settle(new Feasibility.Infeasible(infeasible.origin(), STEP));
              }
            }));
  }
}
