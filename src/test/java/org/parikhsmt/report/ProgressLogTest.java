package org.parikhsmt.report;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.math.Range;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.term.Exprs;

class ProgressLogTest {
  /** The ends count thirds. */
  private static Optimum thirds(String label, boolean maximise, int lower, int upper) {
    return new Optimum(
        new Objectives.Entry(label, new Exprs().number(ONE), maximise, BigInteger.valueOf(3)),
        new Range(BigInteger.valueOf(lower), BigInteger.valueOf(upper)),
        false);
  }

  @Test
  void aBoundIsRoundedAwayFromTheBestValue() {
    assertEquals(
        "best 1  bound 0.6666666666  gap 33.34%", ProgressLog.line(thirds("a", false, 2, 3)));
    assertEquals(
        "best 1  bound 1.333333334  gap 33.34%", ProgressLog.line(thirds("a", true, 3, 4)));
    assertEquals(
        "best 0.6666666667  bound 0.6666666667  gap 0.00%",
        ProgressLog.line(thirds("a", false, 2, 2)));
  }

  @Test
  void theLastBoundOfAnObjectiveIsLoggedBeforeTheNextObjective() {
    List<String> lines = new ArrayList<>();
    try (ProgressLog log =
        new ProgressLog(line -> lines.add(line.replaceAll(".* s  |  gap.*", "")))) {
      log.accept(thirds("a", false, 0, 9));
      log.accept(thirds("a", false, 6, 9));
      log.accept(thirds("b", false, 0, 3));
    }
    assertEquals(List.of("best 3  bound 0", "best 3  bound 2", "best 1  bound 0"), lines);
  }
}
