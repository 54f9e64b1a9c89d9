package org.parikhsmt.modelfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.parikhsmt.smtlib.lex.Encodings;
import org.parikhsmt.smtlib.lex.Text;

/** Tells a model file by its name, and reads it. */
public final class ModelFile {
  private ModelFile() {}

  public static boolean isModel(String name) {
    return isMps(name) || bare(name).endsWith(".lp");
  }

  private static boolean isMps(String name) {
    return bare(name).endsWith(".mps");
  }

  private static String bare(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
  }

  /** Throws {@link ModelFileException} at the first fault. */
  public static LinearModel read(String name, InputStream in) throws IOException {
    List<String> lines = lines(in);
    return isMps(name) ? MpsReader.read(lines) : LpReader.read(lines);
  }

  /** Whatever the compression, the encoding and the line ends. */
  public static List<String> lines(InputStream in) throws IOException {
    byte[] bytes = Encodings.open(in).readAllBytes();
    String text = Text.decode(bytes, 0, bytes.length).replace("\uFEFF", "").replace('\u00A0', ' ');
    int end = text.indexOf('\u001A');
    return (end < 0 ? text : text.substring(0, end)).lines().toList();
  }
}
