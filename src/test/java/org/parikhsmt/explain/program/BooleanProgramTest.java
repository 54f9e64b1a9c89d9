package org.parikhsmt.explain.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.OutsideTools;
import org.parikhsmt.explain.Examples;
import org.parikhsmt.explain.Programs;
import org.parikhsmt.linear.EquationSystem;

class BooleanProgramTest {
  /** Systems {@code p x + q y = b}. Counters that wrap would solve most of the infeasible ones. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 5, true",
    "1, 0, -1, false",
    "3, -3, 1, false",
    "0, 0, 0, true",
    "0, 0, 1, false",
    "1073741824, 0, -1073741824, false",
    "2147483647, 0, 4294967294, true",
    "4294967297, 0, 1, false",
    "999999999999999999, -333333333333333333, -666666666666666666, true",
    "999999999999999999, -333333333333333333, -666666666666666667, false"
  })
  void countersNeverWrap(long p, long q, long b, boolean feasible, @TempDir Path folder)
      throws Exception {
    OutsideTools.require("spin", "gcc", "berkeley-abc");
    BooleanProgram program = BooleanProgram.of(EquationSystem.of(2, new long[][] {{p, q}}, b));
    byte[] promela = Promela.of(program, List.of()).getBytes(UTF_8);
    assertEquals(feasible, Programs.spinFindsViolation(folder, promela));
    assertEquals(feasible, Programs.abcReachesBadState(folder, Aiger.of(program, List.of())));
  }

  @Test
  void sizeIsLinearInTheSystem() {
    BooleanProgram small = wide(500);
    BooleanProgram large = wide(5000);
    assertTrue(Promela.of(large, List.of()).length() < 12 * Promela.of(small, List.of()).length());
    assertTrue(Aiger.of(large, List.of()).length < 14 * Aiger.of(small, List.of()).length);
  }

  private static BooleanProgram wide(int columns) {
    return BooleanProgram.of(
        EquationSystem.of(columns, Examples.matrix(new Random(6), 3, columns, 100), 7, 8, 9));
  }
}
