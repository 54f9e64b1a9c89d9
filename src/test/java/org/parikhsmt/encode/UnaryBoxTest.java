package org.parikhsmt.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.BOX_CLAUSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.tuning.Tuning;

class UnaryBoxTest {
  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static boolean solves(Cdcl cdcl) {
    return cdcl.search(new IntList(), Budget.unlimited(), new Counters())
        == Cdcl.Status.SATISFIABLE;
  }

  @Property(tries = 500, seed = "1")
  void hasAModelExactlyIfTheBoxHasOne(@ForAll Random random) {
    Cdcl cdcl = new Cdcl(Tuning.DEFAULT, 0);
    List<Range> stated = new ArrayList<>();
    UnaryBox box = new UnaryBox(cdcl, 4, (v, budget) -> stated.get(v), Budget.unlimited());
    // Each range, and the least and greatest of the four values that it gets.
    Range[] ranges = {
      Range.ALL,
      Range.atLeast(big(5)),
      Range.atMost(big(1)),
      new Range(big(-7), big(-6)),
      Range.point(big(2))
    };
    int[][] values = {{0, 3}, {5, 8}, {-2, 1}, {-7, -6}, {2, 2}};
    List<List<BigInteger>> points = List.of(List.of());
    for (int variable = 0; variable < 4; variable++) {
      int kind = random.nextInt(ranges.length);
      stated.add(ranges[kind]);
      box.claim(LinearForm.variable(variable), big(0), Budget.unlimited());
      points =
          points.stream()
              .flatMap(
                  point ->
                      IntStream.rangeClosed(values[kind][0], values[kind][1])
                          .mapToObj(
                              value ->
                                  Stream.concat(point.stream(), Stream.of(big(value))).toList()))
              .toList();
    }
    List<BigInteger> near = points.get(random.nextInt(points.size()));
    for (int row = 0; row < 4; row++) {
      LinearForm form = LinearForm.dense(random.longs(4, -4, 5).toArray());
      BigInteger bound = form.valueAt(near::get).add(big(random.nextInt(7) - 3));
      int side = random.nextInt(2);
      int literal = box.claim(form, bound, Budget.unlimited()) ^ side;
      box.want(literal);
      cdcl.addClause(IntList.of(literal));
      points =
          points.stream()
              .filter(point -> (form.valueAt(point::get).compareTo(bound) <= 0) == (side == 0))
              .toList();
    }
    assertEquals(!points.isEmpty(), solves(cdcl));
    assertTrue(
        points.isEmpty() || points.contains(IntStream.range(0, 4).mapToObj(box::valueOf).toList()));
  }

  @Test
  void anAtomOfTooManyClausesIsFalse() {
    Cdcl cdcl = new Cdcl(Tuning.DEFAULT, 0);
    UnaryBox box =
        new UnaryBox(
            cdcl,
            4,
            (v, budget) -> Range.ALL,
            Budget.unlimited().with(Tuning.DEFAULT.with(BOX_CLAUSES, 15)));
    int literal = box.claim(LinearForm.dense(1, 1, 1), big(4), Budget.unlimited());
    box.want(literal);
    cdcl.addClause(IntList.of(literal));
    assertFalse(solves(cdcl));
  }
}
