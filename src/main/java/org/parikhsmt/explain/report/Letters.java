package org.parikhsmt.explain.report;

import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Palette;

/** Shows a letter the same way all over the page: its colour, and a short form of its name. */
final class Letters {
  static final double RADIUS = 12;

  private static final int GLYPH_LENGTH = 3;

  private final NamedSystem system;
  private final Map<String, Integer> uses = new HashMap<>();

  Letters(NamedSystem system) {
    this.system = system;
    for (int label = 0; label <= system.equations().columns(); label++) {
      uses.merge(abbreviation(system.label(label)), 1, Integer::sum);
    }
  }

  /** For running text and tables. */
  Html chip(int label) {
    return Html.of(
        "<span class='chip' style='background:{}'>{}</span>", Palette.ofLabel(label), glyph(label));
  }

  /** The chip, and the name if the chip could not hold it. */
  Html named(int label) {
    String name = system.label(label);
    return name.equals(glyph(label)) ? chip(label) : chip(label).add(" {}", name);
  }

  /** For drawings. */
  Html disc(int label, double x, double y) {
    return Html.of(
        "<g><title>{}</title><circle cx='{}' cy='{}' r='{}' fill='{}'/>"
            + "<text class='glyph' x='{}' y='{}'>{}</text></g>\n",
        system.label(label),
        x,
        y,
        RADIUS,
        Palette.ofLabel(label),
        x,
        y,
        glyph(label));
  }

  /** The column's number stands in for an abbreviation that would be ambiguous. */
  private String glyph(int label) {
    String name = system.label(label);
    String brief = abbreviation(name);
    return brief.equals(name) || uses.getOrDefault(brief, 0) == 1 ? brief : Integer.toString(label);
  }

  /** Keeps a final digit or mark, since that often tells names apart. */
  private static String abbreviation(String name) {
    int[] points = name.codePoints().toArray();
    int last = points[points.length - 1];
    if (points.length > GLYPH_LENGTH && !Character.isLetter(last)) {
      points[GLYPH_LENGTH - 1] = last;
    }
    return new String(points, 0, Math.min(GLYPH_LENGTH, points.length));
  }
}
