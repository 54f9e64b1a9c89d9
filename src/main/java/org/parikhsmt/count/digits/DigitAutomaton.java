package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;

/**
 * A layered automaton whose accepted words are the digit strings of the solutions. A state holds
 * the residuals of the rows that have been begun and not finished. The first layer is the zero key,
 * and so is the last unless there is no solution.
 */
final class DigitAutomaton {
  private static final long BYTES_PER_MOVE = 400;

  final Reading reading;
  final List<Step> steps;

  /** The length of a key. */
  final int words;

  private DigitAutomaton(Reading reading, List<Step> steps, int words) {
    this.reading = reading;
    this.steps = steps;
    this.words = words;
  }

  /** Empty if some row on its own shows that there is no solution. */
  static Optional<DigitAutomaton> of(Reading reading, Budget budget) {
    List<List<BigInteger>> weights = weightsByRow(reading, budget);
    List<RowTrack> tracks = new ArrayList<>();
    for (int row = 0; row < weights.size(); row++) {
      Optional<RowTrack> track =
          RowTrack.of(weights.get(row), reading.rightSide().get(row), budget);
      if (track.isEmpty()) {
        return Optional.empty();
      }
      tracks.add(track.get());
    }
    // A finished row's field is zero in every state, so a later row can take its place.
    BitSet used = new BitSet();
    Field[] fields = new Field[tracks.size()];
    int[] read = new int[tracks.size()];
    List<Step> steps = new ArrayList<>();
    int words = 1;
    for (Digit digit : reading.digits()) {
      LinearForm column = reading.columns().get(digit.column());
      budget.spend(200L * column.size());
      List<Field> touched = new ArrayList<>();
      List<Move> moves = new ArrayList<>();
      for (int i = 0; i < column.size(); i++) {
        int row = column.variableAt(i);
        if (read[row] == 0) {
          fields[row] = Field.allocate(tracks.get(row).width(), used);
        }
        touched.add(fields[row]);
        moves.add(tracks.get(row).moves().get(read[row]++));
      }
      steps.add(new Step(touched, moves));
      words = Math.max(words, (used.length() + Field.WORD - 1) / Field.WORD);
      for (int i = 0; i < column.size(); i++) {
        int row = column.variableAt(i);
        if (read[row] == tracks.get(row).moves().size()) {
          fields[row].release(used);
        }
      }
    }
    return Optional.of(new DigitAutomaton(reading, steps, words));
  }

  private static List<List<BigInteger>> weightsByRow(Reading reading, Budget budget) {
    List<List<BigInteger>> weights = new ArrayList<>();
    reading.rightSide().forEach(side -> weights.add(new ArrayList<>()));
    long bytes = 0;
    for (Digit digit : reading.digits()) {
      LinearForm column = reading.columns().get(digit.column());
      for (int i = 0; i < column.size(); i++) {
        BigInteger weight = column.coefficientAt(i).shiftLeft(digit.position());
        weights.get(column.variableAt(i)).add(weight);
        bytes += BYTES_PER_MOVE + weight.bitLength() / 8;
      }
      budget.spend(50L * column.size());
      budget.require(bytes);
    }
    return weights;
  }
}
