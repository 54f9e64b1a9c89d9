package org.parikhsmt.theory.difference;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.CLOSURE_CONFLICTS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.tuning.Tuning;

/** The theory under a bare search, against the simplex. The self-checks judge every lemma. */
class DifferenceTheoryTest {
  private record Edge(LinearForm form, BigInteger bound) {
    Constraint constraint(boolean holds) {
      return Constraint.of(
          form, holds ? Range.atMost(bound) : Range.atLeast(bound.add(ONE)), Origin.NONE);
    }
  }

  @Property(tries = 600, seed = "1")
  void agreesWithTheSimplex(@ForAll Random random) {
    Budget budget =
        Budget.unlimited()
            .with(
                Tuning.random(random.nextLong())
                    .with(CLOSURE_CONFLICTS, random.nextBoolean() ? 0 : 1_000));
    Cdcl cdcl = new Cdcl(budget.tuning(), 0);
    DifferenceTheory theory = new DifferenceTheory(cdcl, budget);
    cdcl.addTheory(theory);
    for (int scope = 0; scope < 2; scope++) {
      cdcl.push();
      Map<Integer, Edge> atoms = new LinkedHashMap<>();
      while (atoms.size() < 25) {
        int first = random.nextInt(6);
        LinearForm form = LinearForm.variable(first);
        Edge edge =
            new Edge(
                first == 5 || random.nextInt(5) == 0
                    ? form
                    : form.plus(ONE.negate(), LinearForm.variable(random.nextInt(first + 1, 6))),
                BigInteger.valueOf(random.nextInt(11) - 5));
        int literal = theory.atMost(edge.form(), edge.bound().longValueExact());
        theory.want(literal);
        theory.want(literal ^ 1);
        atoms.put(literal, edge);
      }
      List<Integer> literals = List.copyOf(atoms.keySet());
      for (int round = 0; round < 5; round++) {
        cdcl.rewind();
        int[] assumed =
            random
                .ints(7, 0, literals.size())
                .map(i -> literals.get(i) ^ random.nextInt(2))
                .toArray();
        boolean sat =
            cdcl.search(IntList.of(assumed), budget, new Counters()) == Cdcl.Status.SATISFIABLE;
        LinearSystem system =
            new LinearSystem(
                6,
                Arrays.stream(sat ? assumed : cdcl.failedAssumptions().toArray())
                    .mapToObj(l -> atoms.get(l & ~1).constraint((l & 1) == 0))
                    .toList());
        assertTrue(
            sat
                ? system.holdsAt(
                    IntStream.range(0, 6).mapToObj(theory::valueOf).toArray(BigInteger[]::new))
                : !new Relaxation(system, budget).solve());
      }
      cdcl.pop();
    }
  }
}
