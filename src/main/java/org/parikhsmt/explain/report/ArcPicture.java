package org.parikhsmt.explain.report;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Palette;
import org.parikhsmt.explain.graph.PathDecomposition;
import org.parikhsmt.explain.graph.SolutionGraph;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;

/** A solution graph as an arc diagram, with each vertex's coefficients and bags beneath it. */
final class ArcPicture {
  static final int MAX_VERTICES = 80;
  static final int MAX_ROWS = 30;

  /** More parallel edges than this are drawn as one thick arc with their number. */
  private static final int PARALLEL = 3;

  private static final double LEFT = 90;
  private static final double LINE = 19;

  /** Two vertices, and the side of the line on which an arc joins them. */
  private record Span(int from, int to, int side) {}

  private final NamedSystem system;
  private final PathDecomposition built;
  private final List<Integer> labels;
  private final double step;
  private final Html svg = new Html();

  /** How far the arcs reach above and below the vertices, which lie at height 0. */
  private final double[] reach = {Letters.RADIUS, Letters.RADIUS};

  ArcPicture(NamedSystem system, PathDecomposition built) {
    this.system = system;
    this.built = built;
    labels = built.graph().labels();
    int digits = 1;
    for (int row = 0; row < system.equations().rows().size(); row++) {
      for (int label : labels) {
        BigInteger value = SolutionGraph.coefficient(system.equations(), row, label);
        digits = Math.max(digits, value.abs().toString().length());
      }
    }
    step = Math.max(20 + 7 * digits, Math.min(110, 735.0 / labels.size()));
  }

  Html draw(Html caption) {
    Html arcs = arcs();
    int rows = system.equations().rows().size();
    double coefficients = reach[1] + 24;
    double bags = coefficients + rows * LINE + 10;
    double bottom = bags + built.bags().size() * LINE;
    Letters letters = new Letters(system);
    svg.add(arcs);
    for (int v = 0; v < labels.size(); v++) {
      svg.add(
          "<line class='guide' x1='{}' y1='{}' x2='{}' y2='{}'/>\n",
          x(v),
          bags - LINE / 2,
          x(v),
          bottom - LINE / 2);
      svg.add(letters.disc(labels.get(v), x(v), 0));
    }
    for (int row = 0; row < rows; row++) {
      coefficients(row, coefficients + row * LINE);
    }
    for (int k = 0; k < built.bags().size(); k++) {
      bag(k, bags + k * LINE);
    }
    double top = reach[0] + 14;
    return new Html()
        .figure(
            "A solution graph with its bags",
            x(labels.size() - 1) + 30,
            top + bottom,
            Html.of("<g transform='translate(0 {})'>\n{}</g>\n", top, svg),
            caption);
  }

  private Html arcs() {
    Map<Edge, Integer> multiplicity = new LinkedHashMap<>();
    built.graph().edges().forEach(edge -> multiplicity.merge(edge, 1, Integer::sum));
    Map<Span, Integer> nested = new HashMap<>();
    Html arcs = new Html();
    Html counts = new Html();
    multiplicity.forEach(
        (edge, count) -> {
          int side = edge.row() % 2;
          double radius = (x(edge.to()) - x(edge.from())) / 2;
          boolean bundle = count > PARALLEL;
          for (int copy = 0; copy < (bundle ? 1 : count); copy++) {
            int depth =
                nested.merge(new Span(edge.from(), edge.to(), side), bundle ? 2 : 1, Integer::sum);
            double height = 5.5 * Math.sqrt(radius) + 6 * depth - 8;
            reach[side] = Math.max(reach[side], height);
            arcs.add(
                "<path class='{}' stroke='{}' d='M{} 0A{} {} 0 0 {} {} 0'>"
                    + "<title>row {}</title></path>\n",
                bundle ? "bundle" : "arc",
                Palette.ofRow(edge.row()),
                x(edge.from()),
                radius,
                height,
                1 - side,
                x(edge.to()),
                edge.row() + 1);
            if (bundle) {
              counts.add(
                  "<text class='value count' x='{}' y='{}'>×{}</text>\n",
                  x(edge.from()) + 1.6 * radius,
                  0.8 * height * (2 * side - 1),
                  count);
            }
          }
        });
    return arcs.add(counts);
  }

  private void coefficients(int row, double y) {
    svg.add("<text class='left' x='0' y='{}'>row {}</text>", y, row + 1);
    svg.add(
        "<line class='move' x1='46' y1='{}' x2='62' y2='{}' stroke='{}'/>\n",
        y,
        y,
        Palette.ofRow(row));
    for (int v = 0; v < labels.size(); v++) {
      BigInteger value = SolutionGraph.coefficient(system.equations(), row, labels.get(v));
      String text = value.signum() == 0 ? "·" : (value.signum() > 0 ? "+" : "−") + value.abs();
      svg.add("<text class='value' x='{}' y='{}'>{}</text>", x(v), y, text);
    }
  }

  private void bag(int index, double y) {
    List<Integer> bag = built.bags().get(index);
    double from = x(Collections.min(bag));
    svg.add("<text class='left' x='0' y='{}'>bag {}</text>", y, index + 1);
    svg.add(
        "<rect class='bag' x='{}' y='{}' width='{}' height='14' rx='7'/>",
        from - 9,
        y - 7,
        x(Collections.max(bag)) - from + 18);
    for (int v : bag) {
      svg.add("<circle cx='{}' cy='{}' r='5' fill='{}'/>", x(v), y, Palette.ofLabel(labels.get(v)));
    }
    svg.add("\n");
  }

  private double x(int vertex) {
    return LEFT + vertex * step;
  }
}
