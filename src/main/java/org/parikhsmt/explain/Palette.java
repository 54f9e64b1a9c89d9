package org.parikhsmt.explain;

import java.util.List;

/** The colours that every picture uses. White text is legible on each of them. */
public final class Palette {
  private static final List<String> COLUMNS =
      List.of(
          "#1d66c2", "#c9530a", "#18824f", "#8a45c7", "#c42f6b", "#0b7f8f", "#8f6b00", "#4f56b8",
          "#627a14", "#96503c");
  private static final List<String> ROWS =
      List.of("#41597e", "#a9702a", "#a04f8c", "#3d8a80", "#c2554d", "#6f7f32", "#7568c4");

  private Palette() {}

  /** The colour of a letter or vertex; 0 is the right side. */
  public static String ofLabel(int label) {
    return label == 0 ? "#2b323d" : COLUMNS.get((label - 1) % COLUMNS.size());
  }

  public static String ofRow(int row) {
    return ROWS.get(row % ROWS.size());
  }
}
