package org.parikhsmt.explain.program;

import static org.parikhsmt.explain.program.AndInverterGraph.FALSE;
import static org.parikhsmt.explain.program.AndInverterGraph.TRUE;
import static org.parikhsmt.explain.program.AndInverterGraph.not;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.explain.program.BooleanProgram.Update;

/**
 * Writes a {@link BooleanProgram} as a circuit whose one output, the bad state, can become 1
 * exactly when the system is feasible.
 *
 * <p>The inputs spell the number of a letter. Counters are in two's complement, and sums are one
 * bit wider, so they cannot wrap. A blocked letter leaves every latch as it is.
 */
public final class Aiger {
  private final BooleanProgram program;
  private final int inputs;

  /** Latch 0 is the bit; a row's counter starts at its offset, with the lowest bit. */
  private final int[] offsets;

  private final AndInverterGraph circuit;

  private Aiger(BooleanProgram program) {
    this.program = program;
    inputs = Math.max(1, BigInteger.valueOf(program.letters().size() - 1L).bitLength());
    offsets = new int[program.bounds().size() + 1];
    offsets[0] = 1;
    for (int row = 0; row < rows(); row++) {
      offsets[row + 1] = offsets[row] + program.bounds().get(row).bitLength() + 1;
    }
    circuit = new AndInverterGraph(inputs, offsets[rows()]);
  }

  /** The binary file, with the given lines in its comment section. */
  public static byte[] of(BooleanProgram program, List<String> comments) {
    return new Aiger(program).write(comments);
  }

  private byte[] write(List<String> comments) {
    int[] chosen = decode();
    int done = circuit.latch(0);
    int allowed = not(circuit.and(chosen[0], done));
    int[][] gains = amounts(chosen, 1);
    int[][] losses = amounts(chosen, -1);
    int[][] sums = new int[rows()][];
    for (int row = 0; row < rows(); row++) {
      int[] minusLoss = Arrays.stream(losses[row]).map(AndInverterGraph::not).toArray();
      sums[row] = add(add(counter(row), gains[row], FALSE), minusLoss, TRUE);
      BigInteger bound = program.bounds().get(row);
      allowed = circuit.and(allowed, atMost(sums[row], bound));
      allowed = circuit.and(allowed, not(atMost(sums[row], bound.not())));
    }
    circuit.setNext(0, circuit.or(done, circuit.and(allowed, chosen[0])));
    int accepting = done;
    for (int row = 0; row < rows(); row++) {
      for (int k = 0; k < width(row); k++) {
        int latch = offsets[row] + k;
        circuit.setNext(latch, circuit.choose(allowed, sums[row][k], circuit.latch(latch)));
        accepting = circuit.and(accepting, not(circuit.latch(latch)));
      }
    }
    return circuit.toAiger(accepting, trailer(comments));
  }

  /** A signal for each number that the inputs can spell. */
  private int[] decode() {
    int[] chosen = new int[1 << inputs];
    chosen[0] = TRUE;
    for (int bit = 0; bit < inputs; bit++) {
      for (int low = 0; low < 1 << bit; low++) {
        chosen[low + (1 << bit)] = circuit.and(chosen[low], circuit.input(bit));
        chosen[low] = circuit.and(chosen[low], not(circuit.input(bit)));
      }
    }
    return chosen;
  }

  /**
   * For each row, the size of the chosen letter's update if it has that sign. Keeping the signs
   * apart costs a gate for each 1 in a coefficient, however wide the counter is.
   */
  private int[][] amounts(int[] chosen, int sign) {
    int[][] amounts = new int[rows()][];
    Arrays.setAll(amounts, row -> new int[width(row) + 1]);
    for (int letter = 0; letter < program.letters().size(); letter++) {
      for (Update update : program.letters().get(letter)) {
        BigInteger size = update.amount().abs();
        int[] bits = amounts[update.row()];
        for (int k = 0; update.amount().signum() == sign && k < size.bitLength(); k++) {
          bits[k] = circuit.or(bits[k], size.testBit(k) ? chosen[letter] : FALSE);
        }
      }
    }
    return amounts;
  }

  /** The counter with its sign bit repeated. */
  private int[] counter(int row) {
    int[] bits = new int[width(row) + 1];
    Arrays.setAll(bits, k -> circuit.latch(offsets[row] + Math.min(k, width(row) - 1)));
    return bits;
  }

  private int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length];
    int carry = carryIn;
    for (int k = 0; k < sum.length; k++) {
      int differ = circuit.xor(a[k], b[k]);
      sum[k] = circuit.xor(differ, carry);
      carry = circuit.choose(differ, carry, a[k]);
    }
    return sum;
  }

  /** Signed comparison: the highest bit that differs decides, and the sign bit counts inversely. */
  private int atMost(int[] bits, BigInteger limit) {
    int atMost = TRUE;
    for (int k = 0; k < bits.length; k++) {
      boolean sign = k == bits.length - 1;
      int small = sign ? bits[k] : not(bits[k]);
      atMost = limit.testBit(k) != sign ? circuit.or(small, atMost) : circuit.and(small, atMost);
    }
    return atMost;
  }

  private List<String> trailer(List<String> comments) {
    List<String> lines = new ArrayList<>();
    for (int bit = 0; bit < inputs; bit++) {
      lines.add("i" + bit + " letter[" + bit + "]");
    }
    lines.add("l0 done");
    for (int row = 0; row < rows(); row++) {
      for (int k = 0; k < width(row); k++) {
        lines.add("l" + (offsets[row] + k) + " r" + (row + 1) + "[" + k + "]");
      }
    }
    lines.add("o0 feasible");
    lines.add("c");
    lines.add("The output can become 1 exactly when this system has a solution.");
    lines.add("Letter 0 is b, and letter i is column i.");
    lines.addAll(comments);
    return lines;
  }

  private int rows() {
    return offsets.length - 1;
  }

  private int width(int row) {
    return offsets[row + 1] - offsets[row];
  }
}
