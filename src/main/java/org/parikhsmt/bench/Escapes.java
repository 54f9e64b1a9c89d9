package org.parikhsmt.bench;

/** Keeps the names of files and solvers, and solvers' messages, plain text in every output. */
final class Escapes {
  private Escapes() {}

  /** Without control characters, which could drive a terminal and which XML forbids. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}]", "?");
  }

  static String markdown(String text) {
    return plain(text).replaceAll("[\\\\|<>&*`\\[\\]]", "\\\\$0");
  }

  static String xml(String text) {
    return plain(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** A cell. A leading apostrophe keeps a spreadsheet from taking it for a formula. */
  static String csv(String text) {
    String cell = plain(text).replaceFirst("^[=+@-]", "'$0");
    return cell.contains(",") || cell.contains("\"")
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }
}
