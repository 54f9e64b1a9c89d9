package org.parikhsmt.automaton;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * The Parikh automaton of Definition 2 of Enea, Habermehl, Inverso and Parlato, with a box that
 * also makes room for b.
 *
 * <p>Letter i, for each column i, adds that column to the state's vector. The last letter subtracts
 * b, and can be read once. The letter counts of the accepted words are the system's solutions.
 */
public final class ParikhAutomaton {
  /**
   * A state.
   *
   * @param bit whether the letter b has been read
   * @param vector one sum for each row
   */
  public record State(boolean bit, List<BigInteger> vector) {}

  private final EquationSystem system;
  private final List<BigInteger> box;

  /**
   * The automaton of {@link EquationSystem#withoutUpperBounds}, since the paper has no such bounds.
   */
  public ParikhAutomaton(EquationSystem given) {
    system = given.withoutUpperBounds();
    List<BigInteger> radii = new ArrayList<>();
    for (int j = 0; j < system.rows().size(); j++) {
      LinearForm row = system.rows().get(j);
      BigInteger largest = ZERO;
      for (int term = 0; term < row.size(); term++) {
        largest = largest.max(row.coefficientAt(term).abs());
      }
      BigInteger drift = largest.multiply(BigInteger.valueOf(2L * system.columns()));
      radii.add(system.rightSide().get(j).abs().add(drift));
    }
    box = List.copyOf(radii);
  }

  /** The system that the automaton reads; it has no upper bounds. */
  public EquationSystem system() {
    return system;
  }

  /** For each row j, the largest absolute value of its sum: {@code |b_j| + 2n max_i |a_ji|}. */
  public List<BigInteger> box() {
    return box;
  }

  /** The number of states, reachable or not. */
  public BigInteger states() {
    BigInteger count = BigInteger.TWO;
    for (BigInteger radius : box) {
      count = count.multiply(radius.shiftLeft(1).add(BigInteger.ONE));
    }
    return count;
  }

  /** The letter that subtracts b. The letters of the columns are the numbers below it. */
  public int letterB() {
    return system.columns();
  }

  public State start() {
    return new State(false, Collections.nCopies(box.size(), ZERO));
  }

  public State accepting() {
    return new State(true, Collections.nCopies(box.size(), ZERO));
  }

  /** The state after a letter; empty if that would leave the box or read b a second time. */
  public Optional<State> step(State state, int letter) {
    boolean isB = letter == letterB();
    if (isB && state.bit()) {
      return Optional.empty();
    }
    BigInteger[] sums = new BigInteger[box.size()];
    for (int j = 0; j < sums.length; j++) {
      BigInteger change = isB ? system.rightSide().get(j).negate() : system.coefficient(j, letter);
      sums[j] = state.vector().get(j).add(change);
      if (sums[j].abs().compareTo(box.get(j)) > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(new State(isB || state.bit(), List.of(sums)));
  }
}
