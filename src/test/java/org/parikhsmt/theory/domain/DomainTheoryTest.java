package org.parikhsmt.theory.domain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.tuning.Tuning;

/** The theory under a bare search, against brute force. The self-checks judge every lemma. */
class DomainTheoryTest {
  private static final int VARIABLES = 5;

  @Property(tries = 600, seed = "1")
  void agreesWithBruteForce(@ForAll Random random) {
    Budget budget = Budget.unlimited().with(Tuning.random(random.nextLong()));
    Cdcl cdcl = new Cdcl(budget.tuning(), 0);
    DomainTheory theory = new DomainTheory(cdcl, budget);
    cdcl.addTheory(theory);
    theory.begin(budget, random.nextInt(4) > 0);
    List<BigInteger[]> box = new ArrayList<>();
    box.add(new BigInteger[VARIABLES]);
    for (int v = 0; v < VARIABLES; v++) {
      int variable = v;
      int low = random.nextInt(3) - 1;
      int high = low + random.nextInt(5);
      theory.addVariable(v, new Range(BigInteger.valueOf(low), BigInteger.valueOf(high)));
      box =
          box.stream()
              .flatMap(
                  point ->
                      IntStream.rangeClosed(low, high)
                          .mapToObj(
                              value -> {
                                BigInteger[] next = point.clone();
                                next[variable] = BigInteger.valueOf(value);
                                return next;
                              }))
              .toList();
    }
    for (int round = 0; round < 3; round++) {
      cdcl.push();
      Map<Integer, Predicate<BigInteger[]>> rules = new LinkedHashMap<>();
      for (int i = 0; i < 3; i++) {
        int guard = cdcl.newLiteral();
        rules.put(
            guard,
            random.nextBoolean()
                ? distinct(theory, guard, random)
                : row(theory, cdcl, guard, random));
      }
      if (cdcl.search(
              IntList.of(rules.keySet().stream().mapToInt(g -> g).toArray()),
              budget,
              new Counters())
          == Cdcl.Status.SATISFIABLE) {
        BigInteger[] point =
            IntStream.range(0, VARIABLES).mapToObj(theory::valueOf).toArray(BigInteger[]::new);
        assertTrue(rules.values().stream().allMatch(rule -> rule.test(point)));
      } else {
        int[] core = cdcl.failedAssumptions().toArray();
        assertTrue(
            box.stream()
                .noneMatch(
                    point -> Arrays.stream(core).allMatch(guard -> rules.get(guard).test(point))));
      }
      cdcl.pop();
    }
  }

  private static Predicate<BigInteger[]> distinct(DomainTheory theory, int guard, Random random) {
    int[] members = random.ints(0, VARIABLES).distinct().limit(2 + random.nextInt(4)).toArray();
    long[] offsets = random.longs(members.length, 0, 1 + random.nextInt(2)).toArray();
    theory.addDistinct(members, offsets, guard);
    return point ->
        IntStream.range(0, members.length)
                .mapToLong(i -> point[members[i]].longValue() + offsets[i])
                .distinct()
                .count()
            == members.length;
  }

  private static Predicate<BigInteger[]> row(
      DomainTheory theory, Cdcl cdcl, int guard, Random random) {
    long[] weights = random.longs(VARIABLES, -3, 4).toArray();
    weights[0] = 1;
    LinearForm form = LinearForm.dense(weights);
    BigInteger low = BigInteger.valueOf(random.nextInt(9) - 4);
    Range sides = new Range(low, low.add(BigInteger.valueOf(random.nextInt(3) / 2)));
    cdcl.addClause(IntList.of(guard ^ 1, theory.atMost(form, sides.greatest())));
    cdcl.addClause(IntList.of(guard ^ 1, theory.atMost(form, low.subtract(ONE)) ^ 1));
    return point -> sides.contains(form.valueAt(point));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyTheAutomatonRemovesAnInnerValue(boolean automata) {
    Cdcl cdcl = new Cdcl(Tuning.DEFAULT, 0);
    DomainTheory theory = new DomainTheory(cdcl, Budget.unlimited());
    cdcl.addTheory(theory);
    theory.begin(Budget.unlimited(), automata);
    theory.addVariable(0, new Range(ZERO, BigInteger.TEN));
    theory.addVariable(1, new Range(ZERO, BigInteger.TEN));
    cdcl.addClause(IntList.of(theory.atMost(LinearForm.dense(1, -2), ZERO)));
    cdcl.addClause(IntList.of(theory.atMost(LinearForm.dense(1, -2), ONE.negate()) ^ 1));
    cdcl.push();
    assertEquals(automata ? -1 : 0, cdcl.trail().value(theory.is(0, BigInteger.valueOf(5))));
  }
}
