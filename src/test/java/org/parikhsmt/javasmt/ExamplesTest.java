package org.parikhsmt.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.example.Binoxxo;
import org.sosy_lab.java_smt.example.HoudiniApp;
import org.sosy_lab.java_smt.example.Sudoku;

/** Runs the example classes in JavaSMT's own jar. */
class ExamplesTest {
  private final SolverContext context = ParikhSolverContext.create();

  @AfterEach
  void close() {
    context.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sudoku(boolean integers) throws Exception {
    var solver =
        integers
            ? new Sudoku.IntegerBasedSudokuSolver(context)
            : new Sudoku.BooleanBasedSudokuSolver(context);
    // About a third of the cells of a valid grid, whose rows are shifts of the first.
    Random random = new Random(1);
    Integer[][] clues = new Integer[9][9];
    for (int row = 0; row < 9; row++) {
      for (int column = 0; column < 9; column++) {
        clues[row][column] = random.nextInt(3) == 0 ? (3 * row + row / 3 + column) % 9 + 1 : null;
      }
    }
    Integer[][] grid = solver.solve(clues);
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < 9; row++) {
      for (int column = 0; column < 9; column++) {
        int digit = grid[row][column];
        assertTrue(1 <= digit && digit <= 9);
        assertTrue(clues[row][column] == null || clues[row][column] == digit);
        assertTrue(seen.add(digit + " in row " + row));
        assertTrue(seen.add(digit + " in column " + column));
        assertTrue(seen.add(digit + " in box " + row / 3 + "," + column / 3));
      }
    }
    clues[0][0] = 5;
    clues[8][0] = 5;
    assertNull(solver.solve(clues));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void binoxxo(boolean integers) throws Exception {
    var solver =
        integers
            ? new Binoxxo.IntegerBasedBinoxxoSolver(context)
            : new Binoxxo.BooleanBasedBinoxxoSolver(context);
    char[][] clues =
        grid(
            "XX....O.",
            "...O....",
            ".O....X.",
            "....X...",
            "O......X",
            "..X.....",
            ".....O..",
            "X..O....");
    char[][] grid = solver.solve(clues);
    for (int i = 0; i < 8; i++) {
      StringBuilder column = new StringBuilder();
      for (char[] row : grid) {
        column.append(row[i]);
      }
      assertTrue(new String(grid[i]).matches(new String(clues[i])));
      for (String line : List.of(new String(grid[i]), column.toString())) {
        assertEquals("XXXX", line.replace("O", ""));
        assertFalse(line.contains("XXX") || line.contains("OOO"), line);
      }
    }
    assertNull(solver.solve(grid("XX..", "XX..", "X...", "....")));
  }

  @Test
  void houdini() throws Exception {
    IntegerFormulaManager ints = context.getFormulaManager().getIntegerFormulaManager();
    IntegerFormula x = ints.makeVariable("x");
    BooleanFormula step = ints.equal(ints.makeVariable("x'"), ints.add(x, ints.makeNumber(2)));
    BooleanFormula positive = ints.greaterThan(x, ints.makeNumber(0));
    BooleanFormula small = ints.lessThan(x, ints.makeNumber(100));
    BooleanFormula even = ints.modularCongruence(x, ints.makeNumber(0), 2);
    assertEquals(
        List.of(positive, even),
        new HoudiniApp(context).houdini(List.of(positive, small, even), step));
  }

  private static char[][] grid(String... rows) {
    return Stream.of(rows).map(String::toCharArray).toArray(char[][]::new);
  }
}
