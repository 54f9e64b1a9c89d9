package org.parikhsmt.explain.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.automaton.ParikhAutomaton;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * The program of Section 5: a counter for each row, a bit, and a loop that guesses a letter. A
 * letter is blocked if it would take a counter out of its range; the letter b also if the bit is
 * set, and it sets the bit. The system is feasible when all counters can be 0 with the bit set.
 *
 * @param bounds the largest absolute value of each counter; no update is larger
 * @param letters the updates of each letter: first those of b, then those of each column
 */
public record BooleanProgram(List<BigInteger> bounds, List<List<Update>> letters) {
  /** Adds an amount, never 0, to a row's counter. */
  public record Update(int row, BigInteger amount) {}

  /** The system must have no upper bounds. */
  public static BooleanProgram of(EquationSystem system) {
    List<List<Update>> letters = new ArrayList<>();
    for (int letter = 0; letter <= system.columns(); letter++) {
      letters.add(new ArrayList<>());
    }
    for (int j = 0; j < system.rows().size(); j++) {
      LinearForm row = system.rows().get(j);
      BigInteger side = system.rightSide().get(j);
      if (side.signum() != 0) {
        letters.get(0).add(new Update(j, side.negate()));
      }
      for (int t = 0; t < row.size(); t++) {
        letters.get(row.variableAt(t) + 1).add(new Update(j, row.coefficientAt(t)));
      }
    }
    return new BooleanProgram(new ParikhAutomaton(system).box(), letters);
  }
}
