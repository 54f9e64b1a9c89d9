package org.parikhsmt.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** A cactus plot as SVG: each solver's solved files, fastest first, against a log scale of time. */
final class Cactus {
  /** The colours of Okabe and Ito, which stay apart under colour blindness. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final int LEFT = 70;
  private static final int RIGHT = 610;
  private static final int TOP = 50;
  private static final int BOTTOM = 410;
  private static final int LEGEND_LINE = 22;

  private final Results results;
  private final StringBuilder svg = new StringBuilder();

  /** The power of ten at the foot of the time axis. */
  private final int lowest;

  private Cactus(Results results) {
    this.results = results;
    double fastest = results.limit() / 10;
    for (int solver = 0; solver < results.solvers().size(); solver++) {
      double[] times = results.solvedTimes(solver);
      fastest = times.length == 0 ? fastest : Math.min(fastest, times[0]);
    }
    lowest = (int) Math.floor(Math.log10(Math.max(fastest, results.limit() / 1e6)));
  }

  static String of(Results results) {
    return new Cactus(results).draw();
  }

  private String draw() {
    int longest = results.solvers().stream().mapToInt(String::length).max().orElse(0);
    int width = RIGHT + 120 + 9 * longest;
    int height = Math.max(BOTTOM + 55, TOP + LEGEND_LINE * (results.solvers().size() + 1));
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d'"
            + " font-family='sans-serif' font-size='13' role='img'>",
        width, height, width, height);
    String limit = BigDecimal.valueOf(results.limit()).stripTrailingZeros().toPlainString();
    String title = "Files solved within " + limit + " s each, of " + results.rows().size();
    add("<title>%s</title><rect width='100%%' height='100%%' fill='#fff'/>", title);
    add("<text x='%d' y='28' font-size='16' font-weight='bold'>%s</text>", LEFT, title);
    drawAxes();
    for (int solver = results.solvers().size() - 1; solver >= 0; solver--) {
      drawSolver(solver);
    }
    add("</svg>");
    return svg.toString();
  }

  private void drawAxes() {
    for (int power = lowest; Math.pow(10, power) <= results.limit(); power++) {
      for (int digit : new int[] {1, 2, 5}) {
        BigDecimal time = BigDecimal.valueOf(digit, -power);
        if (time.doubleValue() <= results.limit()) {
          double y = y(time.doubleValue());
          add("<path d='M%d %.1fH%d' stroke='#e3e3e3'/>", LEFT, y, RIGHT);
          add(
              "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
              LEFT - 8, y + 4, time.toPlainString());
        }
      }
    }
    int files = results.rows().size();
    int step = 1;
    for (int i = 0; files / step > 10; i++) {
      step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    }
    for (int count = 0; count <= files; count += step) {
      add("<path d='M%.1f %dV%d' stroke='#e3e3e3'/>", x(count), TOP, BOTTOM);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x(count), BOTTOM + 19, count);
    }
    add("<path d='M%d %dH%dV%dH%dZ' fill='none' stroke='#777'/>", LEFT, TOP, RIGHT, BOTTOM, LEFT);
    add(
        "<text x='%d' y='%d' text-anchor='middle'>files solved</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 42);
    add(
        "<text transform='translate(20 %d) rotate(-90)' text-anchor='middle'>seconds per file</text>",
        (TOP + BOTTOM) / 2);
  }

  private void drawSolver(int solver) {
    double[] times = results.solvedTimes(solver);
    String colour = COLOURS.get(solver % COLOURS.size());
    String dashes = solver < COLOURS.size() ? "none" : "5 3";
    add("<g fill='%s' stroke='%s' stroke-width='2' stroke-dasharray='%s'>", colour, colour, dashes);
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < times.length; i++) {
      points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(i + 1), y(times[i])));
      if (results.rows().size() <= 120 || i == times.length - 1) {
        add("<circle cx='%.1f' cy='%.1f' r='3' stroke='none'/>", x(i + 1), y(times[i]));
      }
    }
    int line = TOP + 10 + LEGEND_LINE * solver;
    add("<polyline points='%s' fill='none'/><path d='M%d %dh24'/></g>", points, RIGHT + 18, line);
    String name = Escapes.xml(results.solvers().get(solver));
    add("<text x='%d' y='%d'>%s (%d)</text>", RIGHT + 50, line + 4, name, times.length);
  }

  private double x(int files) {
    return LEFT + (RIGHT - LEFT) * (double) files / results.rows().size();
  }

  private double y(double seconds) {
    double share = (Math.log10(seconds) - lowest) / (Math.log10(results.limit()) - lowest);
    return BOTTOM - (BOTTOM - TOP) * Math.max(0, share);
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
