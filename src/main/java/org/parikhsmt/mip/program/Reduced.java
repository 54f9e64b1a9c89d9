package org.parikhsmt.mip.program;

import static java.math.BigInteger.ZERO;

import java.util.Arrays;
import java.util.List;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Rational;

/** A smaller program that keeps an optimal solution of another, and the way back to that. */
public final class Reduced {
  /** A column of the original, in terms of those that were left when it was replaced. */
  record Definition(int column, RealSum value) {}

  public final Program program;

  private final int[] kept;
  private final List<Range> box;
  private final List<Definition> definitions;

  Reduced(Program program, int[] kept, List<Range> box, List<Definition> definitions) {
    this.program = program;
    this.kept = kept;
    this.box = box;
    this.definitions = definitions;
  }

  /** The original's solution for one of the smaller program. It has the same cost. */
  public Rational[] lift(Rational[] point) {
    Rational[] full = new Rational[box.size()];
    Arrays.setAll(full, j -> Rational.of(box.get(j).nearest(ZERO)));
    for (int j = 0; j < kept.length; j++) {
      full[kept[j]] = point[j];
    }
    for (int d = definitions.size() - 1; d >= 0; d--) {
      full[definitions.get(d).column()] = definitions.get(d).value().valueAt(full);
    }
    return full;
  }

  /**
   * The values that a point of the smaller program gives the original's columns; NaN if it has lost
   * one.
   */
  public double[] widen(double[] point) {
    double[] full =
        box.stream()
            .mapToDouble(range -> range.isPoint() ? range.least().doubleValue() : Double.NaN)
            .toArray();
    for (int j = 0; j < kept.length; j++) {
      full[kept[j]] = point[j];
    }
    return full;
  }

  /** The opposite. Only the values of integer columns keep their meaning either way. */
  public double[] project(double[] full) {
    return Arrays.stream(kept).mapToDouble(j -> full[j]).toArray();
  }
}
