package org.parikhsmt.explain.report;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Palette;
import org.parikhsmt.explain.graph.TubeRun;
import org.parikhsmt.linear.EquationSystem;

/** An accepted word, and under it each row's counter on its way through the tube. */
final class TubePicture {
  static final int MAX_LETTERS = 400;
  static final int MAX_ROWS = 8;

  private static final double LEFT = 120;
  private static final double TOP = 40;
  private static final double PANEL = 150;
  private static final double GAP = 22;
  private static final double ROOM = 2 * Letters.RADIUS + 1;

  private final NamedSystem system;
  private final EquationSystem equations;
  private final Letters letters;
  private final TubeRun run;
  private final int length;
  private final double step;

  /** Whether the horizontal axis is the clock, which it is unless letters would collide. */
  private final boolean timed;

  private final Html svg = new Html();

  TubePicture(NamedSystem system, List<BigInteger> solution) {
    this.system = system;
    equations = system.equations();
    letters = new Letters(system);
    run = TubeRun.of(solution, MAX_LETTERS);
    length = run.steps().size();
    step = Math.max(3, Math.min(110, 670.0 / (length + 1)));
    timed =
        IntStream.range(0, length).allMatch(k -> (time(k + 1) - time(k)) * length * step >= ROOM);
  }

  Html draw() {
    int rows = Math.min(MAX_ROWS, equations.rows().size());
    svg.add("<text class='left' x='0' y='16'>word</text>\n");
    for (int k = 0; k <= length; k++) {
      if (step >= ROOM) {
        svg.add(letters.disc(label(k), (x(k) + x(k + 1)) / 2, 16));
      } else {
        svg.add(
            "<rect x='{}' y='6' width='{}' height='20' fill='{}'><title>{}</title></rect>\n",
            x(k),
            step - 1,
            Palette.ofLabel(label(k)),
            system.label(label(k)));
      }
    }
    for (int row = 0; row < rows; row++) {
      panel(row, TOP + row * PANEL);
    }
    Html caption =
        Html.of(
            "Each letter moves every counter by its coefficient. The blue band is the tube. The"
                + " last letter, {}, subtracts the right side and lands on the accepting state,"
                + " the green ring.",
            letters.chip(0));
    if (!timed) {
      caption.add(" The letters are spaced evenly here, not by the clock, so the tube may bend.");
    }
    if (rows < equations.rows().size()) {
      caption.add(" Only the first {} of the {} rows are drawn.", rows, equations.rows().size());
    }
    return new Html()
        .figure(
            "The accepting run in its tube", x(length + 1) + 40, TOP + rows * PANEL, svg, caption);
  }

  private void panel(int row, double top) {
    BigInteger side = equations.rightSide().get(row);
    BigInteger weight = TubeRun.weight(equations.rows().get(row));
    BigInteger margin = weight.add(ONE).shiftRight(1);
    Scale y =
        new Scale(
            side.min(ZERO).subtract(margin),
            side.max(ZERO).add(margin),
            top + PANEL - GAP,
            top + 6);
    double zero = y.at(ZERO);
    tube(zero, y.at(side), (zero - y.at(weight)) / 2);
    svg.add("<text class='left' x='0' y='{}'>row {}</text>\n", top + PANEL / 2 - 8, row + 1);
    level(zero, "0");
    if (Math.abs(y.at(side) - zero) >= 12) {
      level(y.at(side), Scale.label(side));
    }
    List<BigInteger> counter = run.counter(equations, row);
    for (int k = 0; k <= length; k++) {
      svg.add(
          "<line class='{}' x1='{}' y1='{}' x2='{}' y2='{}' stroke='{}'/>\n",
          step >= 10 ? "move" : "hair",
          x(k),
          y.at(counter.get(k)),
          x(k + 1),
          k < length ? y.at(counter.get(k + 1)) : zero,
          Palette.ofLabel(label(k)));
    }
    for (int k = 0; k <= length + 1; k++) {
      BigInteger value = k <= length ? counter.get(k) : ZERO;
      if (step >= 10) {
        svg.add("<circle class='state' cx='{}' cy='{}' r='3'/>\n", x(k), y.at(value));
      }
      boolean moved = k > 0 && k <= length && !value.equals(counter.get(k - 1));
      if (moved && step >= 12 + 7 * value.toString().length()) {
        // Below a valley and above anything else, to keep clear of the line.
        double shift = value.compareTo(counter.get(k - 1)) < 0 ? 12 : -12;
        svg.add("<text class='value' x='{}' y='{}'>{}</text>\n", x(k), y.at(value) + shift, value);
      }
    }
    svg.add("<circle class='ring' cx='{}' cy='{}' r='7'/>\n", x(length + 1), zero);
  }

  private void tube(double start, double end, double radius) {
    Html centre = new Html();
    Html outline = new Html();
    for (int k = 0; k <= length; k++) {
      centre.add("{},{} ", x(k), start + time(k) * (end - start));
      outline.add("{},{} ", x(k), start + time(k) * (end - start) - radius);
    }
    for (int k = length; k >= 0; k--) {
      outline.add("{},{} ", x(k), start + time(k) * (end - start) + radius);
    }
    svg.add("<polygon class='tube' points='{}'/>\n", outline);
    svg.add("<polyline class='centre' points='{}'/>\n", centre);
  }

  private void level(double y, String label) {
    svg.add("<line class='axis' x1='{}' y1='{}' x2='{}' y2='{}'/>", x(0), y, x(length + 1), y);
    svg.add("<text class='right' x='{}' y='{}'>{}</text>\n", x(0) - 10, y, label);
  }

  /** A time at which exactly k letters have been read. */
  private double time(int k) {
    if (k == 0 || k == length) {
      return k == 0 ? 0 : 1;
    }
    return (run.steps().get(k - 1).time() + run.steps().get(k).time()) / 2;
  }

  private int label(int position) {
    return position < length ? run.steps().get(position).column() + 1 : 0;
  }

  private double x(int state) {
    return LEFT + (timed && state < length ? time(state) * length : state) * step;
  }
}
