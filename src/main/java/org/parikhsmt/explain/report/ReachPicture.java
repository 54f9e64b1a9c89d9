package org.parikhsmt.explain.report;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.parikhsmt.explain.Reachable;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.graph.TubeRun;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** The counter values that an infeasible system of one or two rows can reach, and b among them. */
final class ReachPicture {
  private static final double WIDTH = 820;

  /** The most lattice points on a side for which the unreachable ones are drawn too. */
  private static final BigInteger GRID = BigInteger.valueOf(130);

  private final EquationSystem system;
  private final boolean plane;
  private final List<List<BigInteger>> points = new ArrayList<>();
  private final int states;
  private final Html svg = new Html();

  ReachPicture(EquationSystem system) {
    if (system.rows().size() > 2) {
      throw new Refusal(
          "the states have one coordinate for each of the "
              + system.rows().size()
              + " rows; the limit is 2");
    }
    this.system = system;
    plane = system.rows().size() == 2;
    Reachable automaton = Reachable.of(system, Budget.unlimited());
    states = automaton.states().size();
    automaton.states().stream()
        .filter(s -> !s.bit() && isNear(s.vector()))
        .forEach(s -> points.add(s.vector()));
  }

  /** Most of the box lies far from the way to b, and would leave the gap too small to see. */
  private boolean isNear(List<BigInteger> point) {
    for (int row = 0; row < point.size(); row++) {
      BigInteger side = system.rightSide().get(row);
      BigInteger nearest = point.get(row).max(side.min(ZERO)).min(side.max(ZERO));
      if (point.get(row).subtract(nearest).abs().compareTo(TubeRun.weight(system.rows().get(row)))
          > 0) {
        return false;
      }
    }
    return true;
  }

  Html draw() {
    double height = plane ? 340 : 96;
    Scale x = scale(0, 70, WIDTH - 40);
    Scale y = plane ? scale(1, height - 56, 30) : new Scale(ZERO, ZERO, 40, 40);
    double radius = Math.max(1, Math.min(4, 0.36 * Math.min(pitch(x), pitch(y))));
    if (x.high().subtract(x.low()).max(y.high().subtract(y.low())).compareTo(GRID) < 0) {
      for (BigInteger i = x.low(); i.compareTo(x.high()) <= 0; i = i.add(ONE)) {
        for (BigInteger k = y.low(); k.compareTo(y.high()) <= 0; k = k.add(ONE)) {
          svg.add(
              "<circle class='absent' cx='{}' cy='{}' r='{}'/>", x.at(i), y.at(k), radius * 0.6);
        }
      }
    }
    for (List<BigInteger> point : points) {
      svg.add(
          "<circle class='state' cx='{}' cy='{}' r='{}'><title>{}</title></circle>\n",
          x.at(point.get(0)),
          y.at(second(point)),
          radius,
          point);
    }
    svg.add("<circle class='ring' cx='{}' cy='{}' r='{}'/>\n", x.at(ZERO), y.at(ZERO), radius + 4);
    List<BigInteger> target = system.rightSide();
    svg.add(
        "<circle class='missed' cx='{}' cy='{}' r='{}'/>\n",
        x.at(target.get(0)),
        y.at(second(target)),
        radius + 4);
    for (BigInteger tick : ticks(x, target.get(0), 50)) {
      svg.add("<text x='{}' y='{}'>{}</text>", x.at(tick), height - 32, Scale.label(tick));
    }
    svg.add("<text x='{}' y='{}'>counter of row 1</text>\n", WIDTH / 2, height - 10);
    if (plane) {
      svg.add("<text class='left' x='0' y='8'>counter of row 2</text>\n");
      for (BigInteger tick : ticks(y, target.get(1), 14)) {
        svg.add("<text class='right' x='54' y='{}'>{}</text>", y.at(tick), Scale.label(tick));
      }
    }
    Html caption =
        Html.of(
            """
            The part of the box around the start, the green ring, and the right side, the red ring.
            The dark dots are the counter values that the columns' letters can reach. The right
            side is not one of them, so subtracting it never leaves 0. Subtracting it earlier does
            not help: none of the automaton's {} reachable states accepts.
            """,
            states);
    return new Html().figure("The reachable counter values", WIDTH, height, svg, caption);
  }

  private BigInteger second(List<BigInteger> point) {
    return plane ? point.get(1) : ZERO;
  }

  private Scale scale(int row, double from, double to) {
    List<BigInteger> values = new ArrayList<>(List.of(system.rightSide().get(row)));
    points.forEach(point -> values.add(point.get(row)));
    return new Scale(Collections.min(values), Collections.max(values), from, to);
  }

  /** The pixels between neighbouring integers. */
  private static double pitch(Scale scale) {
    return scale.low().equals(scale.high())
        ? WIDTH
        : Math.abs(scale.at(scale.low().add(ONE)) - scale.from());
  }

  /** The target, 0 and the ends, as far as their labels have room. */
  private static List<BigInteger> ticks(Scale scale, BigInteger target, double room) {
    List<BigInteger> ticks = new ArrayList<>();
    for (BigInteger tick : List.of(target, ZERO, scale.low(), scale.high())) {
      if (ticks.stream().allMatch(other -> Math.abs(scale.at(other) - scale.at(tick)) >= room)) {
        ticks.add(tick);
      }
    }
    return ticks;
  }
}
