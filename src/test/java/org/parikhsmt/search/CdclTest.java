package org.parikhsmt.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.ACTIVITY_DECAY;
import static org.parikhsmt.tuning.Parameter.GARBAGE_WORDS;
import static org.parikhsmt.tuning.Parameter.REDUCTION_INTERVAL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/** The search alone, and with toy theories, against brute force. */
class CdclTest {
  private static final int VARIABLES = 10;

  /** At most one of some literals holds. An eager one propagates that, a lazy one only judges. */
  private static final class AtMostOne implements Theory {
    final Trail trail;
    final int[] literals;
    final boolean eager;
    int depth;

    AtMostOne(Trail trail, int[] literals, boolean eager) {
      this.trail = trail;
      this.literals = literals;
      this.eager = eager;
    }

    int[] holding() {
      return Arrays.stream(literals).filter(l -> trail.value(l) > 0).toArray();
    }

    @Override
    public boolean propagate(IntList conflict) {
      if (!eager) {
        return true;
      }
      if (holding().length == 1) {
        Arrays.stream(literals).filter(l -> trail.value(l) == 0).forEach(l -> trail.imply(l ^ 1));
      }
      return complete(conflict) == Finding.CONSISTENT;
    }

    @Override
    public void explain(int literal, IntList causes) {
      assertTrue(eager && Arrays.stream(literals).anyMatch(l -> l == (literal ^ 1)));
      causes.add(holding()[0]);
    }

    @Override
    public Finding complete(IntList conflict) {
      if (holding().length < 2) {
        return Finding.CONSISTENT;
      }
      conflict.addAll(IntList.of(holding()[0], holding()[1]));
      return Finding.CONFLICT;
    }

    @Override
    public int prefer(int literal, boolean keepIfFree) {
      return literal;
    }

    @Override
    public void backtrack(int position) {}

    @Override
    public void push() {
      depth++;
    }

    @Override
    public void pop() {
      depth--;
    }
  }

  private static int[] literals(Random random, int count) {
    return random
        .ints(0, VARIABLES)
        .distinct()
        .limit(count)
        .map(v -> 2 * v + random.nextInt(2))
        .toArray();
  }

  private static boolean holds(int literal, int assignment) {
    return (assignment >> (literal >> 1) & 1) != (literal & 1);
  }

  private static IntPredicate atLeast(int[] literals, long[] weights, long bound) {
    return a ->
        IntStream.range(0, literals.length)
                .mapToLong(i -> holds(literals[i], a) ? weights[i] : 0)
                .sum()
            >= bound;
  }

  @Property(tries = 500, seed = "1")
  void agreesWithBruteForceUnderTheoriesScopesAndAssumptions(@ForAll Random random) {
    Cdcl cdcl = new Cdcl(Tuning.random(random.nextLong()), random.nextBoolean(), random.nextInt(3));
    IntStream.range(0, VARIABLES).forEach(v -> cdcl.newLiteral());
    List<IntPredicate> rules = new ArrayList<>();
    List<AtMostOne> theories = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      AtMostOne theory = new AtMostOne(cdcl.trail(), literals(random, 3), random.nextBoolean());
      cdcl.addTheory(theory);
      theories.add(theory);
      rules.add(a -> Arrays.stream(theory.literals).filter(l -> holds(l, a)).count() < 2);
    }
    Deque<Integer> marks = new ArrayDeque<>();
    for (int round = 0; round < 10; round++) {
      if (random.nextBoolean()) {
        cdcl.push();
        marks.push(rules.size());
      } else if (!marks.isEmpty()) {
        cdcl.pop();
        rules.subList(marks.pop(), rules.size()).clear();
      }
      theories.forEach(theory -> assertEquals(marks.size(), theory.depth));
      cdcl.rewind();
      for (int i = random.nextInt(14); i > 0; i--) {
        rules.add(addRule(cdcl, random));
      }
      assertRight(cdcl, rules, literals(random, random.nextInt(4)));
    }
  }

  private static IntPredicate addRule(Cdcl cdcl, Random random) {
    if (random.nextInt(6) > 0) {
      int[] clause = literals(random, 3);
      cdcl.addClause(IntList.of(clause));
      return atLeast(clause, new long[] {1, 1, 1}, 1);
    }
    int[] literals = literals(random, 6);
    long[] weights = random.longs(6, 1, 6).toArray();
    long bound = random.nextInt(12);
    cdcl.addThreshold(literals, weights, bound);
    return atLeast(literals, weights, bound);
  }

  private static void assertRight(Cdcl cdcl, List<IntPredicate> rules, int[] assumed) {
    IntPredicate all = a -> rules.stream().allMatch(rule -> rule.test(a));
    if (cdcl.search(IntList.of(assumed), Budget.unlimited(), new Counters())
        == Cdcl.Status.SATISFIABLE) {
      int model =
          IntStream.range(0, VARIABLES).map(v -> cdcl.trail().value(2 * v) > 0 ? 1 << v : 0).sum();
      assertTrue(all.test(model) && Arrays.stream(assumed).allMatch(l -> holds(l, model)));
    } else {
      int[] failed = cdcl.failedAssumptions().toArray();
      assertTrue(Arrays.stream(failed).allMatch(l -> Arrays.stream(assumed).anyMatch(a -> a == l)));
      assertTrue(
          IntStream.range(0, 1 << VARIABLES)
              .filter(all)
              .noneMatch(a -> Arrays.stream(failed).allMatch(l -> holds(l, a))));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void refutesPigeonsThroughInterruptionsRestartsAndReductions(long seed) {
    int holes = 6;
    Cdcl cdcl =
        new Cdcl(
            Tuning.random(seed)
                .with(REDUCTION_INTERVAL, 5)
                .with(GARBAGE_WORDS, 1)
                .with(ACTIVITY_DECAY, 50),
            seed);
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      IntList somewhere = new IntList();
      for (int hole = 0; hole < holes; hole++) {
        int here = cdcl.newLiteral();
        somewhere.add(here);
        for (int other = here - 2 * holes; other >= 0; other -= 2 * holes) {
          cdcl.addClause(IntList.of(here ^ 1, other ^ 1));
        }
      }
      cdcl.addClause(somewhere);
    }
    Budget budget = Budget.unlimited();
    Counters counters = new Counters();
    Optional<Cdcl.Status> status = Optional.empty();
    while (status.isEmpty()) {
      status = budget.attempt(3_000, () -> cdcl.search(new IntList(), budget, counters));
    }
    assertEquals(Cdcl.Status.UNSATISFIABLE, status.get());
    assertTrue(counters.counters().get("conflicts") > 300);
  }

  @Test
  void theInvariantsNoticeDamage() {
    Trail trail = new Trail();
    Clauses clauses = new Clauses(trail, Tuning.DEFAULT);
    for (int i = 0; i < 2; i++) {
      clauses.addVariable(trail.addVariable());
    }
    clauses.add(IntList.of(0, 2), 0, 0);
    trail.assign(1, Trail.DECIDED);
    assertThrows(AssertionError.class, clauses::isSound);
    clauses.propagate();
    assertTrue(clauses.isSound() && trail.isSound());
    trail.levels[1] = 3;
    assertThrows(AssertionError.class, trail::isSound);
  }
}
