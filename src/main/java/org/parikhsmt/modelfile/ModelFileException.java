package org.parikhsmt.modelfile;

/** A model file that cannot be read. The message is one line: "line L: cause". */
public final class ModelFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int line;

  ModelFileException(int line, String cause) {
    super("line " + line + ": " + cause, null, false, false);
    this.line = line;
  }

  /** For a section or an operator that makes the model more than linear. */
  static ModelFileException unsupported(int line, String what) {
    return new ModelFileException(
        line, what + " are not supported: only linear and mixed-integer models are");
  }
}
