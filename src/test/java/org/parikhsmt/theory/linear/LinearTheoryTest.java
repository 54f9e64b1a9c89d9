package org.parikhsmt.theory.linear;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.CUT_PERIOD;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RandomSystems;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Sort;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.Tuning;

/** The theory under a bare search. The self-checks hold each of its lemmas against the atoms. */
class LinearTheoryTest {
  private final Counters counters = new Counters();
  private Cdcl cdcl;
  private LinearTheory theory;
  private Budget budget;

  private void start(Tuning tuning, int variables) {
    budget = Budget.unlimited().with(tuning);
    cdcl = new Cdcl(tuning, 0);
    theory =
        new LinearTheory(
            cdcl,
            new Query(Engine.AUTO, Settings.ALL_SEARCHES, 1, budget, counters),
            SearchStyle.first(tuning).uses(SearchStyle.Technique.PROPOSED_POINTS));
    cdcl.addTheory(theory);
    IntStream.range(0, variables).forEach(v -> theory.addVariable(Sort.INT));
  }

  /** A new literal that switches a constraint on. */
  private int guard(Constraint given) {
    Constraint row = given.normalised(budget);
    int guard = cdcl.newLiteral();
    if (row.isContradiction()) {
      cdcl.addClause(IntList.of(guard ^ 1));
    }
    for (boolean upper : new boolean[] {false, true}) {
      BigInteger side = row.range().end(upper);
      if (side != null && row.form().size() > 0) {
        int atom =
            upper
                ? theory.atMost(row.form(), Int.of(side))
                : theory.atMost(row.form(), Int.of(side.subtract(ONE))) ^ 1;
        theory.want(atom);
        cdcl.addClause(IntList.of(guard ^ 1, atom));
      }
    }
    return guard;
  }

  @Property(tries = 2500, seed = "1")
  void decidesGuardedSystemsWithRightCores(@ForAll Random random) {
    start(Tuning.random(random.nextLong()).with(CUT_PERIOD, 1 + random.nextInt(2)), 4);
    for (int round = 0; round < 3; round++) {
      cdcl.push();
      LinearSystem system = RandomSystems.next(random, true);
      List<Integer> guards = system.constraints().stream().map(this::guard).toList();
      if (cdcl.search(IntList.of(guards.stream().mapToInt(g -> g).toArray()), budget, counters)
          == Cdcl.Status.SATISFIABLE) {
        assertTrue(
            system.holdsAt(
                IntStream.range(0, 4).mapToObj(theory::valueOf).toArray(BigInteger[]::new)));
      } else {
        List<Constraint> core =
            Arrays.stream(cdcl.failedAssumptions().toArray())
                .mapToObj(g -> system.constraints().get(guards.indexOf(g)))
                .toList();
        assertTrue(
            RandomSystems.solve(new LinearSystem(system.variables(), core), RandomSystems.BOX)
                .isEmpty());
      }
      cdcl.pop();
    }
  }

  @Test
  void impliesAnAtomThroughARow() {
    start(Tuning.DEFAULT, 2);
    int sum = theory.atMost(LinearForm.dense(1, 1), Int.of(10));
    int small = theory.atMost(LinearForm.variable(0), Int.of(6));
    int other = theory.atMost(LinearForm.variable(1), Int.of(3));
    cdcl.addClause(IntList.of(sum));
    cdcl.addClause(IntList.of(small ^ 1));
    cdcl.push();
    assertEquals(1, cdcl.trail().value(other));
  }

  @Test
  void theCheckerRejectsWrongLemmas() {
    Simplex simplex = new Simplex(Budget.unlimited());
    Atoms atoms = new Atoms(simplex, new Cdcl(Tuning.DEFAULT, 0));
    atoms.addVariable(false);
    atoms.addVariable(false);
    int sum = atoms.atMost(LinearForm.dense(2, 3), Int.of(4)).literal;
    int x = atoms.atMost(LinearForm.variable(0), Int.ZERO).literal;
    int y = atoms.atMost(LinearForm.variable(1), Int.ZERO).literal;
    LemmaChecker checker = new LemmaChecker(atoms, simplex);
    IntList clash = IntList.of(sum, x ^ 1, y ^ 1);
    assertTrue(checker.sumsToFalse(clash, i -> Int.of(new int[] {1, -2, -3}[i])));
    assertFalse(checker.sumsToFalse(clash, i -> Int.of(new int[] {1, -2, -2}[i])));
    assertFalse(checker.sumsToFalse(clash, i -> Int.of(new int[] {-1, 2, 3}[i])));
    assertTrue(checker.hasNoSolution(clash, Origin.NONE));
    assertFalse(checker.hasNoSolution(IntList.of(sum, x ^ 1), Origin.traced(sum)));
  }
}
