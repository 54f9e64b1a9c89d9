package org.parikhsmt.explain.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.explain.DigitDiagram;
import org.parikhsmt.explain.Palette;
import org.parikhsmt.explain.Wording;

/** A digit automaton, with each state as far to the right as it is digits away from the start. */
final class DigitPicture {
  /** More would be a tangle. */
  static final int STATES = 60;

  private static final double RADIUS = 14;
  private static final double COLUMN = 100;
  private static final double ROW = 72;

  private final DigitDiagram diagram;
  private final List<double[]> centres = new ArrayList<>();
  private final double width;
  private final double height;
  private final Html svg = new Html();

  DigitPicture(DigitDiagram diagram) {
    this.diagram = diagram;
    List<DigitDiagram.State> states = diagram.states();
    int[] sizes = new int[states.get(states.size() - 1).depth() + 1];
    states.forEach(state -> sizes[state.depth()]++);
    width = COLUMN * (sizes.length + 0.4);
    height = ROW * (Arrays.stream(sizes).max().orElseThrow() + 1);
    int[] placed = new int[sizes.length];
    for (DigitDiagram.State state : states) {
      double offset = placed[state.depth()]++ - (sizes[state.depth()] - 1) / 2.0;
      centres.add(new double[] {COLUMN * (state.depth() + 0.7), height / 2 + ROW * offset});
    }
  }

  Html draw() {
    svg.add(
        """
        <marker id='tip' viewBox='0 0 8 8' refX='8' refY='4' markerWidth='6' markerHeight='6'
         orient='auto'><path class='state' d='M0 0L8 4L0 8z'/></marker>
        <path class='digit' d='M10 {}H{}'/>
        """,
        height / 2,
        centres.get(0)[0] - RADIUS - 4);
    diagram.moves().forEach(this::edge);
    for (int q = 0; q < centres.size(); q++) {
      DigitDiagram.State state = diagram.states().get(q);
      double[] at = centres.get(q);
      if (state.accepts()) {
        svg.add("<circle class='ring' cx='{}' cy='{}' r='{}'/>", at[0], at[1], RADIUS + 3);
      }
      String label = diagram.label(state);
      svg.add(
          "<g><title>{}</title><circle fill='{}' cx='{}' cy='{}' r='{}'/><text class='glyph' x='{}' y='{}'>{}</text></g>\n",
          label,
          Palette.ofLabel(state.constant() + 1),
          at[0],
          at[1],
          RADIUS,
          at[0],
          at[1],
          Wording.clipped(label, 4));
    }
    Html caption = Html.of("{} A green ring accepts.", String.join(" ", DigitDiagram.LEGEND));
    return new Html().figure("The automaton of the solutions", width, height, svg, caption);
  }

  /** The two digits bend by different amounts, so that their edges never coincide. */
  private void edge(DigitDiagram.Move move) {
    double[] from = centres.get(move.from());
    double[] to = centres.get(move.to());
    String style = move.digit() == 0 ? "digit zero" : "digit";
    if (move.from() == move.to()) {
      double side = move.digit() == 0 ? -1 : 1;
      svg.add(
          "<path class='{}' d='M{} {}c-14 {} 30 {} 16 0'/>\n",
          style,
          from[0] - 8,
          from[1] + side * (RADIUS + 1),
          side * 26,
          side * 26);
      return;
    }
    double dx = to[0] - from[0];
    double dy = to[1] - from[1];
    double bend =
        Math.min(0.12 + 0.14 * move.digit(), (60.0 + 30 * move.digit()) / Math.hypot(dx, dy));
    double[] control = {from[0] + dx / 2 + bend * dy, from[1] + dy / 2 - bend * dx};
    double[] start = towards(from, control);
    double[] end = towards(to, control);
    svg.add(
        "<path class='{}' d='M{} {}Q{} {} {} {}'/>\n",
        style,
        start[0],
        start[1],
        control[0],
        control[1],
        end[0],
        end[1]);
  }

  private static double[] towards(double[] centre, double[] point) {
    double share = (RADIUS + 4) / Math.hypot(point[0] - centre[0], point[1] - centre[1]);
    return new double[] {
      centre[0] + share * (point[0] - centre[0]), centre[1] + share * (point[1] - centre[1])
    };
  }
}
