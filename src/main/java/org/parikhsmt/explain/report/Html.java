package org.parikhsmt.explain.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.parikhsmt.explain.Wording;

/**
 * Markup under construction. Only a template, which is always a literal, is taken as markup. Each
 * {@code {}} in it stands for an argument, and every argument but another {@code Html} is escaped.
 */
final class Html {
  /** Longer tables end in a count of the rows left out. */
  static final int TABLE_ROWS = 200;

  private static final int TEXT_LENGTH = 1000;

  private final StringBuilder markup = new StringBuilder();

  static Html of(String template, Object... arguments) {
    return new Html().add(template, arguments);
  }

  Html add(String template, Object... arguments) {
    String[] pieces = template.split("\\{}", -1);
    if (pieces.length != arguments.length + 1) {
      throw new IllegalArgumentException(arguments.length + " arguments for " + template);
    }
    for (int i = 0; i < arguments.length; i++) {
      markup.append(pieces[i]).append(render(arguments[i]));
    }
    markup.append(pieces[arguments.length]);
    return this;
  }

  Html add(Html part) {
    markup.append(part.markup);
    return this;
  }

  /** A table whose rows are made only if they are shown. */
  Html table(int rows, IntFunction<List<Object>> cells, String... headings) {
    add("<div class='scroll'><table>\n<tr>");
    Arrays.stream(headings).forEach(heading -> add("<th>{}</th>", heading));
    for (int row = 0; row < Math.min(rows, TABLE_ROWS); row++) {
      add("</tr>\n<tr>");
      cells.apply(row).forEach(cell -> add("<td>{}</td>", cell));
    }
    add("</tr>\n</table>");
    if (rows > TABLE_ROWS) {
      add("<p class='aside'>And {} more.</p>", rows - TABLE_ROWS);
    }
    return add("</div>\n");
  }

  /** A drawing of that size, with its caption. */
  Html figure(String title, double width, double height, Html drawing, Html caption) {
    return add(
        """
        <figure><div class='scroll'>
        <svg role='img' aria-label='{}' width='{}' height='{}'>
        {}</svg></div>
        <figcaption>{}</figcaption></figure>
        """,
        title,
        width,
        height,
        drawing,
        caption);
  }

  private static String render(Object argument) {
    if (argument instanceof Html html) {
      return html.toString();
    }
    if (argument instanceof Double coordinate) {
      return Double.toString(Math.round(coordinate * 10) / 10.0);
    }
    return Wording.line(Wording.clipped(argument.toString(), TEXT_LENGTH))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
