package org.parikhsmt.count.digits;

import java.util.ArrayList;
import java.util.List;

/**
 * The transitions on one digit. For either value of the digit, every field goes through a strictly
 * increasing function, so sorted keys stay sorted and distinct keys stay distinct.
 */
final class Step {
  /** No key is negative. */
  static final long DEAD = -1;

  /** A {@link Move} in machine words. */
  private record Narrow(
      int word, int shift, long mask, long ifZero, long ifOne, long divisor, long limit) {

    long apply(long key, boolean one) {
      long value = (key >>> shift) & mask;
      long sum = value + (one ? ifOne : ifZero);
      if ((sum | (limit - sum)) < 0) {
        return DEAD;
      }
      long next = divisor <= 2 ? sum >> (divisor - 1) : sum / divisor;
      return next * divisor == sum ? key + ((next - value) << shift) : DEAD;
    }
  }

  private record Wide(Field field, Move move) {}

  private final Narrow[] narrow;
  private final Wide[] wide;

  Step(List<Field> fields, List<Move> moves) {
    List<Narrow> small = new ArrayList<>();
    List<Wide> large = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Move move = moves.get(i);
      if (field.width() <= Field.WORD && move.fitsWord()) {
        small.add(
            new Narrow(
                field.word(),
                field.shift(),
                field.mask(),
                move.ifZero().longValue(),
                move.ifOne().longValue(),
                move.divisor().longValue(),
                move.limit().longValue()));
      } else {
        large.add(new Wide(field, move));
      }
    }
    narrow = small.toArray(new Narrow[0]);
    wide = large.toArray(new Wide[0]);
  }

  boolean isNarrow() {
    return wide.length == 0;
  }

  /** The work of both transitions from one state. */
  long cost() {
    return 8 + 4L * narrow.length + 400L * wide.length;
  }

  /** The successor of a one-word key in a narrow step, or {@link #DEAD}. */
  long apply(long key, boolean one) {
    long next = key;
    for (int i = 0; i < narrow.length && next != DEAD; i++) {
      next = narrow[i].apply(next, one);
    }
    return next;
  }

  /** Turns a key into its successor; false if it has none. */
  boolean apply(long[] key, boolean one) {
    for (Narrow move : narrow) {
      key[move.word()] = move.apply(key[move.word()], one);
      if (key[move.word()] == DEAD) {
        return false;
      }
    }
    for (Wide move : wide) {
      if (!move.move().apply(key, move.field(), one)) {
        return false;
      }
    }
    return true;
  }
}
