package org.parikhsmt.smtlib.lex;

/** A command that cannot be read or run. The message is one line: "line L column C: cause". */
public final class ScriptException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final long column;
  private final String reason;
  private final boolean refusal;

  private ScriptException(Position position, String reason, boolean refusal) {
    super(position + ": " + reason, null, false, false);
    this.line = position.line();
    this.column = position.column();
    this.reason = reason;
    this.refusal = refusal;
  }

  public static ScriptException malformed(Position position, String reason) {
    return new ScriptException(position, reason, false);
  }

  public static ScriptException refused(Position position, String reason) {
    return new ScriptException(position, reason, true);
  }

  public long line() {
    return line;
  }

  public long column() {
    return column;
  }

  /** The message without the position. */
  public String reason() {
    return reason;
  }

  /** Whether the command may be good SMT-LIB, but lies outside the fragment or past a limit. */
  public boolean isRefusal() {
    return refusal;
  }
}
