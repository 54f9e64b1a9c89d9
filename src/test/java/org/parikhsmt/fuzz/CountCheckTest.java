package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Count;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.script.CommandList;

class CountCheckTest {
  private static final String EVEN =
      "(declare-const x Int)(assert (<= (- 1) x 4))(assert (= (mod x 2) 0))(check-sat)";

  @Test
  void catchesWrongCountsAndListings() {
    assertEquals("AGREED", outcome(EVEN, 3, 4, 0, 2));
    assertEquals("the count is 4, but brute force finds 3", outcome(EVEN, 4, 0, 2, 4));
    assertEquals("2 solutions are listed, but brute force finds 3", outcome(EVEN, 3, 0, 2));
    assertEquals("[2] is listed twice", outcome(EVEN, 3, 0, 2, 2));
    assertEquals("[6] is listed, but is no solution", outcome(EVEN, 3, 0, 2, 6));
  }

  @Test
  void saysNothingWhereBruteForceCannot() {
    String unconfirmed = Grade.UNCONFIRMED.name();
    assertEquals(unconfirmed, outcome("(declare-const x Int)(check-sat)", 1));
    assertEquals(unconfirmed, outcome(EVEN.replace("x 4", "x 40000"), 1));
    assertEquals(unconfirmed, outcome(EVEN.replace("x 2", "x 0"), 1));
  }

  private static String outcome(String script, int count, int... listed) {
    CountCheck check =
        new CountCheck(
            problem -> new Count.Finite(BigInteger.valueOf(count)),
            problem -> IntStream.of(listed).mapToObj(x -> List.of(BigInteger.valueOf(x))).toList());
    CountCheck.Result result = check.run(CommandList.parse(script));
    return result.fault().map(Fault::detail).orElse(result.grade().name());
  }
}
