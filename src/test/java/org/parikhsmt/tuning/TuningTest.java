package org.parikhsmt.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TuningTest {
  @Test
  void drawsStayInRangeAndReachTheLeastValueAndTheDefault() {
    List<Tuning> draws = LongStream.range(0, 500).mapToObj(Tuning::random).toList();
    for (Parameter parameter : Parameter.values()) {
      TreeSet<Integer> values = new TreeSet<>(draws.stream().map(t -> t.get(parameter)).toList());
      assertEquals(parameter.least, values.first(), parameter::name);
      assertTrue(
          values.last() <= parameter.most && values.contains(parameter.standard), parameter::name);
    }
    assertEquals(draws.get(7).toString(), Tuning.random(7).toString());
  }

  @Test
  void printsWhatDiffers() {
    assertEquals("defaults", Tuning.DEFAULT.toString());
    assertEquals("CUT_BITS=3", Tuning.DEFAULT.with(Parameter.CUT_BITS, 3).toString());
  }

  @Test
  void theTestsRunWithSelfChecksRationedBySize() {
    assertTrue(SelfChecks.areActive());
    SelfChecks checks = new SelfChecks();
    assertEquals(1_000, IntStream.range(0, 1_000).filter(i -> checks.due(10)).count());
    assertEquals(10, IntStream.range(0, 1_000).filter(i -> checks.due(4_000)).count());
  }
}
